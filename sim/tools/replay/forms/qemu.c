/*
 * What qemu-eos prints of every transfer, with or without -d io. The notation may take several
 * lines. Builds from before October 2017 write "conn #6" for "<6>".
 *
 *     [EDMAC#17] Starting transfer to 0x11000000 from <6>, 720x480, flags=0x40001000
 *     [EDMAC#17] 345600 bytes written to 11000000-11054600.
 */
#include <inttypes.h>
#include <string.h>

#include "sim/base/text/scan.h"
#include "sim/base/text/words.h"
#include "sim/tools/replay/emulator.h"
#include "sim/tools/replay/forms/form.h"
#include "sim/tools/replay/forms/gathering.h"
#include "sim/tools/replay/provenance.h"

struct qemu_state {
    bool gathering; /* the lines of an announcement */
    struct announcement announcement;
    struct gathering rest; /* from the notation on */
    bool is_cut_off;       /* the log ends within it */
};

/*
 * qemu-eos passes the flags through the function that sign-extends off3. Where that register is
 * narrow, the bit that gives the mode is lost.
 */
static bool flags_are_whole(struct transfer_log *log, uint32_t flags)
{
    uint32_t top_bits = ~(register_mask(EDMAC_OFF3, log->camera.digic) / 2);
    if (top_bits == EDMAC_FLAG_ONE_TRANSFER)
        return true;
    if ((flags & top_bits) == 0 || (flags & top_bits) == top_bits)
        return false;
    warnings_add(&log->warnings, "other-camera",
                 "qemu-eos never prints flags=0x%X for the %s, so this log is probably not from "
                 "that camera. Name the log's camera with --camera",
                 flags, log->camera.name);
    return true;
}

static void give_up_on(const char *part, const char *text, const struct qemu_state *qemu,
                       struct warnings *warnings)
{
    uint64_t line = qemu->announcement.line;
    if (qemu->is_cut_off)
        warnings_add(warnings, "cut-off",
                     "the log stops within the %s of line %" PRIu64 ", which is left out", part,
                     line);
    else
        warnings_add(warnings, "unreadable",
                     "the %s of line %" PRIu64 " is damaged or not whole, and is left out: '%s'",
                     part, line, excerpt_of(skip_spaces(text)).text);
}

/* An announcement whose notation cannot be read still gives the channel and the address. */
static void announce(struct qemu_state *qemu, struct tracker *tracker)
{
    struct announcement *told = &qemu->announcement;
    const char *at = qemu->rest.text;
    qemu->gathering = false;
    if (logged_geometry_of_notation(&at, tracker->log->camera.digic, &told->geometry) &&
        scan_literal(&at, ",") && scan_literal(&at, "flags="))
        told->known |= KNOWN_GEOMETRY;
    else if (*skip_spaces(qemu->rest.text) != ',') /* a geometry of zeros has an empty notation */
        give_up_on("notation", qemu->rest.text, qemu, &tracker->log->warnings);
    at = qemu->rest.text;
    bool names_flags = scan_find(&at, "flags=");
    if (names_flags && !scan_hex(&at, &told->flags))
        give_up_on("flags word", at, qemu, &tracker->log->warnings);
    else if (names_flags && flags_are_whole(tracker->log, told->flags))
        told->known |= KNOWN_FLAGS;
    emulator_announce(tracker, told);
}

static void gather(struct qemu_state *qemu, struct tracker *tracker, const struct text_line *line,
                   const char *text)
{
    bool fits = gathering_add(&qemu->rest, text);
    char *flags = strstr(qemu->rest.text, "flags=");
    if (flags && scan_may_be_cut(line, line->text + line->length))
        flags[strlen("flags=")] = '\0';
    qemu->is_cut_off = line->unterminated;
    if (!fits || line->unterminated || flags)
        announce(qemu, tracker);
}

static bool read_connection(const char **at, int *connection)
{
    uint64_t number;
    bool is_old = scan_literal(at, "conn #");
    if (!(is_old || scan_literal(at, "<")) || !scan_decimal(at, &number))
        return false;
    *connection = logged_connection(number);
    return scan_literal(at, is_old ? "," : ">,");
}

static bool read_side(const char **at)
{
    return scan_literal(at, "to") || scan_literal(at, "from");
}

static bool read_announcement(struct qemu_state *qemu, struct tracker *tracker,
                              const struct text_line *line, const char *at, unsigned channel)
{
    struct announcement told = {line->number, channel, .known = KNOWN_ADDRESS};
    if (!scan_literal(&at, "Starting transfer") || !read_side(&at) ||
        !scan_hex(&at, &told.address) || !read_side(&at) || !read_connection(&at, &told.connection))
        return false;
    *qemu = (struct qemu_state){.gathering = true, .announcement = told};
    gather(qemu, tracker, line, at);
    return true;
}

static bool read_completion(struct tracker *tracker, const struct text_line *line, const char *at,
                            struct completion *told)
{
    if (!scan_decimal(&at, &told->bytes) || !scan_literal(&at, "bytes") ||
        !scan_literal(&at, channel_reads(told->channel) ? "read from" : "written to") ||
        !scan_hex(&at, &told->start) || !scan_literal(&at, "-") || !scan_hex(&at, &told->end))
        return false;
    told->end_may_be_cut = scan_may_be_cut(line, at);
    emulator_complete(tracker, told);
    return true;
}

/* A register access has the same prefix, and may have any comment after its address. */
static bool says(const char *at, const char *words)
{
    const char *found = strstr(at, words);
    return found && !memmem(at, (size_t)(found - at), "[0x", strlen("[0x"));
}

/* `at` follows "[EDMAC#". Words tell the kind of line, so that no damage to a number hides it. */
static void read_message(struct qemu_state *qemu, struct tracker *tracker,
                         const struct text_line *line, const char *at)
{
    uint64_t channel;
    bool starts = says(at, "Starting transfer"), waits = says(at, "will try again later");
    if (!starts && !waits && !says(at, "bytes"))
        return;
    if (!scan_decimal(&at, &channel) || !scan_literal(&at, "]")) {
        scan_give_up(&tracker->log->warnings, line);
        return;
    }
    if (!provenance_of_producer(tracker->log, line->number, "the EDMAC of qemu-eos") ||
        !provenance_of_channel(tracker->log, line->number, channel))
        return;

    if (qemu->gathering)
        announce(qemu, tracker);
    struct completion told = {.channel = (unsigned)channel};
    if (waits && !starts)
        emulator_put_off(tracker, told.channel);
    else if (!(starts ? read_announcement(qemu, tracker, line, at, told.channel)
                      : read_completion(tracker, line, at, &told)))
        scan_give_up(&tracker->log->warnings, line);
}

static void read_line(void *state, struct tracker *tracker, const struct text_line *line)
{
    struct qemu_state *qemu = state;
    const char *at = line->text;
    if (qemu->gathering && gathering_continues_in(at, "flags=")) {
        gather(qemu, tracker, line, at);
        return;
    }
    if (qemu->gathering)
        announce(qemu, tracker);
    /* There are two if a newline was lost. */
    for (int i = 0; i < 2 && scan_find(&at, "[EDMAC#"); i++)
        read_message(qemu, tracker, line, at);
}

static void finish(void *state, struct tracker *tracker)
{
    struct qemu_state *qemu = state;
    if (qemu->gathering)
        announce(qemu, tracker);
}

const struct log_form qemu_form = {
    .producer = "qemu-eos",
    .sample = "[EDMAC#17] 345600 bytes written to 11000000-11054600.",
    .state_size = sizeof(struct qemu_state),
    .read = read_line,
    .finish = finish,
};
