/*
 * Magic Lantern's edmaclog module. The channel and the address are hex. It logs no offsets or
 * flags.
 *
 *     SetSize, LR: ff123456, chan: 11, ...
 *     SetSize, xa: 0, ya: 0, xb: 720, yb: 479, xn: 0, yn: 0
 *     SetAddr, LR: ff123456, chan: 11, addr: 11000000, ...
 *     StartEDMAC, LR: ff123456, chan: 11, ...
 */
#include <string.h>

#include "sim/tools/replay/forms/form.h"
#include "sim/tools/replay/forms/scan.h"

struct edmaclog_state {
    bool awaits_size;
    unsigned channel;
};

/* False, having said why, unless the line names a channel that can be followed. */
static bool read_channel(struct tracker *tracker, const struct text_line *line, const char **at,
                         uint32_t *channel)
{
    if (scan_find(at, "chan:") && scan_hex(at, channel) &&
        !(scan_may_be_cut(line, *at) && *channel < EDMAC_CHANNELS / 0x10))
        return tracker_admits(tracker, *channel);
    scan_give_up(tracker->log, line);
    return false;
}

static void read_size_call(struct edmaclog_state *module, struct tracker *tracker,
                           const struct text_line *line, const char *at)
{
    uint32_t channel = 0;
    module->awaits_size = read_channel(tracker, line, &at, &channel);
    module->channel = channel;
    for (uint32_t offset = EDMAC_YN_XN; module->awaits_size && offset <= EDMAC_OFF3; offset += 4)
        tracker_forget(tracker, channel_base_address(channel) + offset);
}

static void read_size(struct edmaclog_state *module, struct tracker *tracker,
                      const struct text_line *line)
{
    const char *text = strstr(line->text, "SetSize,");
    struct register_image image;
    module->awaits_size = false;
    if (!strstr(text, "yn:") || !scan_geometry(text, tracker->log->camera.digic, &image)) {
        scan_give_up(tracker->log, line);
        return;
    }
    for (uint32_t offset = EDMAC_YN_XN; offset <= EDMAC_YA_XA; offset += 4)
        tracker_write(tracker, channel_base_address(module->channel) + offset,
                      image.words[offset / 4]);
}

static void read_address_call(struct tracker *tracker, const struct text_line *line, const char *at)
{
    uint32_t channel, address;
    if (!read_channel(tracker, line, &at, &channel))
        return;
    if (scan_find(&at, "addr:") && scan_hex(&at, &address)) {
        tracker_write(tracker, channel_base_address(channel) + EDMAC_ADDRESS, address);
    } else {
        tracker_forget(tracker, channel_base_address(channel) + EDMAC_ADDRESS);
        scan_give_up(tracker->log, line);
    }
}

static void read_line(void *state, struct tracker *tracker, const struct text_line *line)
{
    struct edmaclog_state *module = state;
    const char *at = line->text;
    uint32_t channel;
    if (scan_find(&at, "SetSize,")) {
        if (scan_literal(&at, "LR:"))
            read_size_call(module, tracker, line, at);
        else if (module->awaits_size && scan_literal(&at, "xa:"))
            read_size(module, tracker, line);
    } else if (scan_find(&at, "SetAddr, LR:")) {
        read_address_call(tracker, line, at);
    } else if (scan_find(&at, "StartEDMAC, LR:") && read_channel(tracker, line, &at, &channel)) {
        tracker_call(tracker, channel);
    }
}

const struct log_form edmaclog_form = {
    .producer = "Magic Lantern's edmaclog",
    .sample = "StartEDMAC, LR: ff123456, chan: 11, ...",
    .state_size = sizeof(struct edmaclog_state),
    .read = read_line,
};
