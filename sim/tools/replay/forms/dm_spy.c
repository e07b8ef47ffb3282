/*
 * Magic Lantern's dm-spy, which hooks the firmware's functions on a camera. After a prefix of time
 * and task, a message holds a call, or what the hook found in the channel:
 *
 *     *** ConnectWriteEDmac(0x11, 0x6), from ff123456
 *     *** SetEDmac(0x11, 0x8800000, 0x1f0030, 0x40001000), from ff123456
 *         size 640x100
 *     *** StartEDmac(0x11, 0x0), from ff123456
 *         addr 8800000, ptr 8800000, size 640x100
 *     >>> INT-83h EDMAC#17 ff123456(11)
 *         addr 8800000, ptr 880fa00, size 640x100, flags 40001000
 */
#include <inttypes.h>
#include <string.h>

#include "sim/base/text/scan.h"
#include "sim/tools/replay/calls.h"
#include "sim/tools/replay/forms/form.h"
#include "sim/tools/replay/forms/gathering.h"
#include "sim/tools/replay/provenance.h"

#define ARGUMENTS_MAX 4
#define NO_FORMATTER  "(please load edmac.mo)"

/* What the message before was, if the next one may add to it. */
enum occasion {
    AFTER_NOTHING,
    AFTER_SET_UP,
    AFTER_START,
    AFTER_INTERRUPT,
};

struct dm_spy_state {
    enum occasion occasion;
    unsigned channel;
    struct snapshot snapshot;
    bool is_gathering;
    struct gathering size;
    uint64_t size_line;
};

struct call {
    uint32_t arguments[ARGUMENTS_MAX];
    bool is_number[ARGUMENTS_MAX];
};

/* The text may hold any character, so it ends at the first quote that the list can follow. */
static bool skip_quoted(const char **at)
{
    if (!scan_literal(at, "\"") && !scan_literal(at, "&\""))
        return false;
    while (scan_find(at, "\""))
        if (**at == ',' || **at == ')')
            return true;
    return false;
}

/* A pointer to text is printed as that text, and the address of a function gains its name. */
static bool read_arguments(const char *at, size_t count, struct call *call)
{
    for (size_t i = 0; i < count; i++) {
        call->is_number[i] = scan_hex(&at, &call->arguments[i]);
        if (!(skip_quoted(&at) || call->is_number[i]) ||
            !(scan_literal(&at, ",") || (i == count - 1 && scan_literal(&at, ")"))))
            return false;
    }
    return true;
}

/* False, having said why, unless the call is whole and names a channel that can be followed. */
static bool read_call(struct dm_spy_state *spy, struct tracker *tracker,
                      const struct text_line *line, const char *at, size_t count, struct call *call)
{
    struct transfer_log *log = tracker->log;
    uint32_t caller;
    bool is_whole = read_arguments(at, count, call);
    if (!is_whole || !call->is_number[0])
        scan_give_up(&log->warnings, line);
    if (scan_find(&at, "), from") && scan_hex(&at, &caller) &&
        !provenance_of_caller(log, line->number, caller))
        return false;
    spy->channel = call->arguments[0];
    return is_whole && call->is_number[0] && provenance_of_channel(log, line->number, spy->channel);
}

static void read_connect(struct dm_spy_state *spy, struct tracker *tracker,
                         const struct text_line *line, const char *at, enum direction direction)
{
    struct call call = {0};
    if (read_call(spy, tracker, line, at, 2, &call) && call.is_number[1])
        calls_connect(tracker, spy->channel, direction, call.arguments[1]);
}

static void read_set_up(struct dm_spy_state *spy, struct tracker *tracker,
                        const struct text_line *line, const char *at)
{
    struct call call = {0};
    if (!read_call(spy, tracker, line, at, 4, &call)) {
        if (call.is_number[0])
            tracker_unset_all(tracker, call.arguments[0]);
        return;
    }
    const struct set_up_call set_up = {
        .address = call.arguments[1],
        .flags = call.arguments[3],
        .known = (call.is_number[1] ? KNOWN_ADDRESS : 0u) | (call.is_number[3] ? KNOWN_FLAGS : 0u),
        .has_struct = !call.is_number[2] || call.arguments[2] != 0,
    };
    calls_set_up(tracker, spy->channel, &set_up);
    spy->occasion = set_up.has_struct ? AFTER_SET_UP : AFTER_NOTHING;
}

static void read_hook(struct dm_spy_state *spy, struct tracker *tracker,
                      const struct text_line *line, const char *at)
{
    struct call call = {0};
    spy->occasion = AFTER_NOTHING;
    if (scan_literal(&at, "ConnectReadEDmac(")) {
        read_connect(spy, tracker, line, at, DIRECTION_READ);
    } else if (scan_literal(&at, "ConnectWriteEDmac(")) {
        read_connect(spy, tracker, line, at, DIRECTION_WRITE);
    } else if (scan_literal(&at, "SetEDmac(")) {
        read_set_up(spy, tracker, line, at);
    } else if (scan_literal(&at, "StartEDmac(") && read_call(spy, tracker, line, at, 1, &call)) {
        calls_start(tracker, spy->channel);
        spy->occasion = AFTER_START;
    }
}

static void read_interrupt(struct dm_spy_state *spy, struct tracker *tracker, const char *at)
{
    uint64_t channel;
    spy->occasion = AFTER_NOTHING;
    if (scan_find(&at, " EDMAC#") && scan_decimal(&at, &channel) &&
        provenance_of_channel(tracker->log, tracker->line, channel)) {
        spy->occasion = AFTER_INTERRUPT;
        spy->channel = (unsigned)channel;
    }
}

/* False if it is damaged. */
static bool read_size(struct dm_spy_state *spy, const struct text_line *line, unsigned digic)
{
    struct snapshot *seen = &spy->snapshot;
    const struct text_line gathered = {.text = spy->size.text, .unterminated = line->unterminated};
    const char *at = gathered.text;
    bool is_absent = scan_literal(&at, NO_FORMATTER);
    if (!is_absent && !logged_geometry_of_notation(&at, digic, &seen->geometry))
        return false;
    bool names_flags = scan_literal(&at, ", flags");
    if (!names_flags && at[strspn(at, " \t")] && !scan_literal(&at, "stack:"))
        return false;
    seen->has_geometry = !is_absent;
    seen->geometry_may_be_cut = line->unterminated && !*at;
    seen->has_flags = names_flags && scan_hex(&at, &seen->flags) && !scan_may_be_cut(&gathered, at);
    return seen->has_flags == names_flags;
}

/* `line` is the last of the message. */
static void deliver(struct dm_spy_state *spy, struct tracker *tracker, const struct text_line *line)
{
    const struct snapshot *seen = &spy->snapshot;
    if (!read_size(spy, line, tracker->log->camera.digic))
        scan_give_up(&tracker->log->warnings, line);
    if (spy->occasion == AFTER_SET_UP && seen->has_geometry && !seen->geometry_may_be_cut)
        calls_give_struct(tracker, spy->channel, &seen->geometry);
    else if (spy->occasion == AFTER_START)
        calls_snapshot_at_start(tracker, spy->channel, seen);
    else if (spy->occasion == AFTER_INTERRUPT && seen->has_pointer)
        calls_snapshot_at_interrupt(tracker, spy->channel, seen);
    spy->occasion = AFTER_NOTHING;
    spy->is_gathering = false;
}

static bool ends_with_comma(const char *text)
{
    const char *comma = strrchr(text, ',');
    return comma && !comma[1 + strspn(comma + 1, " \t")];
}

static void gather(struct dm_spy_state *spy, struct tracker *tracker, const struct text_line *line,
                   const char *text)
{
    spy->is_gathering = true;
    spy->size_line = line->number;
    if (!gathering_add(&spy->size, text))
        spy->size.text[0] = '\0';
    if (!ends_with_comma(spy->size.text) || line->unterminated)
        deliver(spy, tracker, line);
}

/* The rest of the notation never came. */
static void stop_gathering(struct dm_spy_state *spy, struct tracker *tracker)
{
    deliver(spy, tracker, &(struct text_line){.text = spy->size.text, .number = spy->size_line});
}

/* Only its indent tells the hook's "size" from a message of the firmware's own. */
static bool find_details(const char **at, enum occasion occasion)
{
    if (occasion == AFTER_SET_UP)
        return scan_find(at, "  size ") || scan_find(at, "\tsize ");
    return (strstr(*at, ", size ") || strstr(*at, "  addr ")) && scan_find(at, "addr ");
}

static void read_details(struct dm_spy_state *spy, struct tracker *tracker,
                         const struct text_line *line)
{
    struct snapshot *seen = &spy->snapshot;
    const char *at = line->text;
    if (!find_details(&at, spy->occasion))
        return;
    *seen = (struct snapshot){0};
    spy->size.text[0] = '\0';
    if (spy->occasion != AFTER_SET_UP) {
        bool is_whole = scan_hex(&at, &seen->address);
        seen->has_pointer = scan_literal(&at, ", ptr");
        if (!is_whole || (seen->has_pointer && !scan_hex(&at, &seen->pointer)) ||
            !scan_literal(&at, ", size")) {
            scan_give_up(&tracker->log->warnings, line);
            spy->occasion = AFTER_NOTHING;
            return;
        }
    }
    gather(spy, tracker, line, at);
}

static void read_line(void *state, struct tracker *tracker, const struct text_line *line)
{
    struct dm_spy_state *spy = state;
    const char *at = line->text;
    if (spy->is_gathering && gathering_continues_in(at, "flags ")) {
        gather(spy, tracker, line, at);
        return;
    }
    if (spy->is_gathering)
        stop_gathering(spy, tracker);

    if (scan_find(&at, "*** "))
        read_hook(spy, tracker, line, at);
    else if (scan_find(&at, ">>> "))
        read_interrupt(spy, tracker, at);
    else if (spy->occasion != AFTER_NOTHING)
        read_details(spy, tracker, line);
    else if (strstr(at, ", ptr ") && strstr(at, ", size ") && strstr(at, "  addr "))
        warnings_add(&tracker->log->warnings, "incomplete",
                     "the log does not show which channel the pointer on line %" PRIu64
                     " is for, so it is left out",
                     line->number);
}

static void finish(void *state, struct tracker *tracker)
{
    struct dm_spy_state *spy = state;
    if (spy->is_gathering)
        stop_gathering(spy, tracker);
}

const struct log_form dm_spy_form = {
    .producer = "Magic Lantern's dm-spy",
    .sample = "*** StartEDmac(0x11, 0x0), from ff123456",
    .state_size = sizeof(struct dm_spy_state),
    .read = read_line,
    .finish = finish,
};
