/*
 * The gdb script of qemu-eos. A call gives the channel, address, struct pointer and flags; unless
 * the pointer is null, the next line gives the struct. The start is not logged, so the call counts.
 *
 *     SetEDmac(17, 0x11000000, 0x1a2b3c, 0x40001000)
 *     { 0x0 720x479 0x0 0 240 0 0 0 }
 */
#include <ctype.h>
#include <string.h>

#include "sim/tools/replay/forms/form.h"
#include "sim/tools/replay/forms/scan.h"

struct gdb_state {
    bool awaits_struct;
    unsigned channel;
};

static void read_call(struct gdb_state *gdb, struct tracker *tracker, const struct text_line *line,
                      const char *at)
{
    uint64_t channel;
    uint32_t address, pointer, flags;
    gdb->awaits_struct = false;
    if (!isdigit((unsigned char)*at))
        return;
    if (!scan_decimal(&at, &channel) || !scan_literal(&at, ",") || !scan_hex(&at, &address) ||
        !scan_literal(&at, ",") || !scan_hex(&at, &pointer) || !scan_literal(&at, ",") ||
        !scan_hex(&at, &flags) || !scan_literal(&at, ")")) {
        scan_give_up(tracker->log, line);
        return;
    }
    if (!tracker_admits(tracker, channel))
        return;

    *gdb = (struct gdb_state){true, (unsigned)channel};
    uint32_t base = channel_base_address(gdb->channel);
    tracker_write(tracker, base + EDMAC_ADDRESS, address);
    tracker_write(tracker, base + EDMAC_FLAGS, flags);
    for (uint32_t offset = EDMAC_YN_XN; pointer != 0 && offset <= EDMAC_OFF3; offset += 4)
        tracker_forget(tracker, base + offset);
    tracker_call(tracker, gdb->channel);
}

static void read_struct(struct gdb_state *gdb, struct tracker *tracker,
                        const struct text_line *line, const char *brace)
{
    uint32_t base = channel_base_address(gdb->channel);
    struct register_image image;
    gdb->awaits_struct = false;
    if (!scan_geometry(brace, tracker->log->camera.digic, &image)) {
        scan_give_up(tracker->log, line);
        return;
    }
    for (uint32_t offset = EDMAC_YN_XN; offset <= EDMAC_OFF3; offset += 4)
        tracker_write(tracker, base + offset, image.words[offset / 4]);
    tracker_amend_call(tracker, gdb->channel);
}

/* The brace of "{ 720x", or NULL. */
static const char *find_struct(const char *text)
{
    const char *brace = strchr(text, '{');
    if (!brace)
        return NULL;
    const char *digits = brace + 1 + strspn(brace + 1, " \t");
    size_t count = strspn(digits, "0123456789");
    return count > 0 && digits[count] == 'x' ? brace : NULL;
}

static void read_line(void *state, struct tracker *tracker, const struct text_line *line)
{
    struct gdb_state *gdb = state;
    const char *at = line->text;
    if (scan_find(&at, "SetEDmac("))
        read_call(gdb, tracker, line, at);
    const char *brace = gdb->awaits_struct ? find_struct(at) : NULL;
    if (brace)
        read_struct(gdb, tracker, line, brace);
}

const struct log_form gdb_script_form = {
    .producer = "qemu-eos's gdb script",
    .sample = "SetEDmac(17, 0x11000000, 0x1a2b3c, 0x40001000)",
    .state_size = sizeof(struct gdb_state),
    .read = read_line,
};
