/*
 * The gdb script of qemu-eos. A call gives the channel, address, struct pointer and flags; unless
 * the pointer is null, the next line gives the struct. Only some scripts log the starts.
 *
 *     SetEDmac(17, 0x11000000, 0x1a2b3c, 0x40001000)
 *     { 0x0 720x479 0x0 0 240 0 0 0 }
 *     StartEDmac(17, 2)
 */
#include <ctype.h>
#include <string.h>

#include "sim/base/text/scan.h"
#include "sim/tools/replay/calls.h"
#include "sim/tools/replay/forms/form.h"
#include "sim/tools/replay/provenance.h"

struct gdb_state {
    bool awaits_struct;
    unsigned channel;
};

static void read_set_up(struct gdb_state *gdb, struct tracker *tracker,
                        const struct text_line *line, const char *at)
{
    uint64_t channel;
    uint32_t pointer;
    struct set_up_call call = {.known = KNOWN_ADDRESS | KNOWN_FLAGS};
    gdb->awaits_struct = false;
    if (!isdigit((unsigned char)*at))
        return;
    bool has_channel = scan_decimal(&at, &channel) && scan_literal(&at, ",");
    if (!has_channel || !scan_hex(&at, &call.address) || !scan_literal(&at, ",") ||
        !scan_hex(&at, &pointer) || !scan_literal(&at, ",") || !scan_hex(&at, &call.flags) ||
        !scan_literal(&at, ")")) {
        scan_give_up(&tracker->log->warnings, line);
        if (has_channel)
            tracker_unset_all(tracker, channel);
        return;
    }
    if (!provenance_of_channel(tracker->log, line->number, channel))
        return;

    call.has_struct = pointer != 0;
    *gdb = (struct gdb_state){call.has_struct, (unsigned)channel};
    calls_set_up(tracker, gdb->channel, &call);
}

static void read_struct(struct gdb_state *gdb, struct tracker *tracker,
                        const struct text_line *line, const char *brace)
{
    struct logged_geometry geometry;
    gdb->awaits_struct = false;
    if (logged_geometry_of_fields(brace, tracker->log->camera.digic, &geometry))
        calls_give_struct(tracker, gdb->channel, &geometry);
    else
        scan_give_up(&tracker->log->warnings, line);
}

static void read_start(struct tracker *tracker, const struct text_line *line, const char *at)
{
    uint64_t channel;
    if (!isdigit((unsigned char)*at))
        return;
    if (!scan_decimal(&at, &channel) || !scan_literal(&at, ","))
        scan_give_up(&tracker->log->warnings, line);
    else if (provenance_of_channel(tracker->log, line->number, channel))
        calls_start(tracker, (unsigned)channel);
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
    /* dm-spy's lines for the same functions have the stars. */
    if ((!gdb->awaits_struct && !strstr(at, "EDmac(")) || strstr(at, "*** "))
        return;
    if (scan_find(&at, "SetEDmac("))
        read_set_up(gdb, tracker, line, at);
    else if (scan_find(&at, "StartEDmac("))
        read_start(tracker, line, at);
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
