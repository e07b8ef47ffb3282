/*
 * Magic Lantern's edmaclog module. The time is decimal milliseconds, and the channel, the device
 * and the address are hex. It logs no offsets or flags.
 *
 *     ConnectWriteEDMAC, LR: ff123456, chan: 11, dev: 6, time: 100
 *     SetSize, LR: ff123456, chan: 11, time: 100
 *     SetSize, xa: 0, ya: 0, xb: 720, yb: 479, xn: 0, yn: 0      or: SetSize, edmac_info == NULL
 *     SetAddr, LR: ff123456, chan: 11, addr: 11000000, time: 100
 *     StartEDMAC, LR: ff123456, chan: 11, time: 100
 */
#include <inttypes.h>
#include <string.h>

#include "sim/base/text/scan.h"
#include "sim/tools/replay/calls.h"
#include "sim/tools/replay/forms/form.h"
#include "sim/tools/replay/provenance.h"

struct edmaclog_state {
    bool awaits_size;
    bool calls_overlapped; /* this SetSize call came before the size of the one before */
    unsigned channel;
};

/* False, having said why, unless the line names a channel that can be followed. */
static bool read_channel(struct tracker *tracker, const struct text_line *line, const char **at,
                         uint32_t *channel)
{
    uint32_t caller;
    if (scan_hex(at, &caller) && !provenance_of_caller(tracker->log, line->number, caller))
        return false;
    if (scan_find(at, "chan:") && scan_hex(at, channel) &&
        !(scan_may_be_cut(line, *at) && *channel < LOG_CHANNELS / 0x10))
        return provenance_of_channel(tracker->log, line->number, *channel);
    scan_give_up(&tracker->log->warnings, line);
    return false;
}

/* The call may have changed the geometry, and its second line has not said how. */
static void stop_awaiting(struct edmaclog_state *module, struct tracker *tracker)
{
    if (module->awaits_size)
        tracker_unset_geometry(tracker, module->channel);
    module->awaits_size = false;
}

static void read_size_call(struct edmaclog_state *module, struct tracker *tracker,
                           const struct text_line *line, const char *at)
{
    uint32_t channel = 0;
    module->calls_overlapped = module->awaits_size;
    stop_awaiting(module, tracker);
    module->awaits_size = read_channel(tracker, line, &at, &channel);
    module->calls_overlapped &= module->awaits_size;
    module->channel = channel;
}

/* The line of a size names no channel. Of two tasks' sizes, the first may have been either's. */
static void read_spare_size(struct edmaclog_state *module, struct tracker *tracker,
                            const struct text_line *line)
{
    if (module->calls_overlapped)
        tracker_unset_geometry(tracker, module->channel);
    warnings_add(&tracker->log->warnings, "incomplete",
                 "the log does not show which channel the size on line %" PRIu64
                 " is for, so it is left out",
                 line->number);
}

static void read_size(struct edmaclog_state *module, struct tracker *tracker,
                      const struct text_line *line)
{
    const char *text = strstr(line->text, "SetSize,");
    struct logged_geometry size;
    stop_awaiting(module, tracker);
    if (!strstr(text, "yn:") ||
        !logged_geometry_of_fields(text, tracker->log->camera.digic, &size)) {
        scan_give_up(&tracker->log->warnings, line);
        return;
    }
    for (uint32_t offset = EDMAC_YN_XN; offset <= EDMAC_YA_XA; offset += 4)
        tracker_set(tracker, module->channel, offset, size.written.words[offset / 4]);
}

static void read_address_call(struct tracker *tracker, const struct text_line *line, const char *at)
{
    uint32_t channel, address;
    if (!read_channel(tracker, line, &at, &channel))
        return;
    if (scan_find(&at, "addr:") && scan_hex(&at, &address)) {
        tracker_set(tracker, channel, EDMAC_ADDRESS, address);
    } else {
        tracker_unset(tracker, channel, EDMAC_ADDRESS);
        scan_give_up(&tracker->log->warnings, line);
    }
}

static void read_connect_call(struct tracker *tracker, const struct text_line *line, const char *at,
                              enum direction direction)
{
    uint32_t channel, connection;
    if (!read_channel(tracker, line, &at, &channel))
        return;
    if (scan_find(&at, "dev:") && scan_hex(&at, &connection))
        calls_connect(tracker, channel, direction, connection);
    else
        scan_give_up(&tracker->log->warnings, line);
}

static void read_start_call(struct edmaclog_state *module, struct tracker *tracker,
                            const struct text_line *line, const char *at)
{
    uint32_t channel;
    uint64_t time_ms;
    if (!read_channel(tracker, line, &at, &channel))
        return;
    if (channel == module->channel)
        stop_awaiting(module, tracker);
    if (scan_find(&at, "time:") && scan_decimal(&at, &time_ms) && time_ms <= UINT32_MAX)
        tracker->time_us = 1000 * time_ms;
    calls_start(tracker, channel);
}

static void read_line(void *state, struct tracker *tracker, const struct text_line *line)
{
    struct edmaclog_state *module = state;
    const char *at = line->text;
    if (!strchr(at, ',')) /* the quick way past most other lines */
        return;
    if (scan_find(&at, "SetSize,")) {
        if (scan_literal(&at, "LR:"))
            read_size_call(module, tracker, line, at);
        else if (!module->awaits_size)
            read_spare_size(module, tracker, line);
        else if (scan_literal(&at, "edmac_info == NULL"))
            module->awaits_size = false;
        else
            read_size(module, tracker, line);
    } else if (scan_find(&at, "SetAddr, LR:")) {
        read_address_call(tracker, line, at);
    } else if (scan_find(&at, "ConnectReadEDMAC, LR:")) {
        read_connect_call(tracker, line, at, DIRECTION_READ);
    } else if (scan_find(&at, "ConnectWriteEDMAC, LR:")) {
        read_connect_call(tracker, line, at, DIRECTION_WRITE);
    } else if (scan_find(&at, "StartEDMAC, LR:")) {
        read_start_call(module, tracker, line, at);
    }
}

const struct log_form edmaclog_form = {
    .producer = "Magic Lantern's edmaclog",
    .sample = "StartEDMAC, LR: ff123456, chan: 11, ...",
    .state_size = sizeof(struct edmaclog_state),
    .read = read_line,
};
