/*
 * What qemu-eos prints of every transfer, with or without -d io. The notation may take several
 * lines.
 *
 *     [EDMAC#17] Starting transfer to 0x11000000 from <6>, 720x480, flags=0x40001000
 *     [EDMAC#17] 345600 bytes written to 11000000-11054600.
 */
#include <stdio.h>
#include <string.h>

#include "sim/tools/replay/forms/form.h"
#include "sim/tools/replay/forms/scan.h"

struct qemu_state {
    bool gathering; /* the lines of an announcement */
    struct announcement announcement;
    char notation[1024];
};

/* An announcement whose notation cannot be read still gives the channel and the address. */
static void announce(struct qemu_state *qemu, struct tracker *tracker)
{
    struct announcement *told = &qemu->announcement;
    unsigned digic = tracker->log->camera.digic;
    const char *at = qemu->notation;
    struct register_image image;
    qemu->gathering = false;
    if (scan_find(&at, "flags=") && scan_hex(&at, &told->transfer.flags)) {
        told->known |= KNOWN_FLAGS;
        if (scan_geometry(qemu->notation, digic, &image)) {
            told->transfer.geometry = registers_decode(&image, digic).geometry;
            told->known |= KNOWN_SIZE | KNOWN_OFFSETS;
        }
    }
    tracker_announce(tracker, told);
}

static void gather(struct qemu_state *qemu, struct tracker *tracker, const struct text_line *line,
                   const char *text)
{
    size_t length = strlen(qemu->notation);
    bool fits = length + strlen(text) < sizeof(qemu->notation);
    if (fits && !scan_may_be_cut(line, line->text + line->length))
        snprintf(qemu->notation + length, sizeof(qemu->notation) - length, "%s", text);
    if (!fits || line->unterminated || strstr(text, "flags="))
        announce(qemu, tracker);
}

static bool continues_notation(const char *text)
{
    text += strspn(text, " \t0123456789(),-xskip");
    return !*text || scan_literal(&text, "flags=");
}

static bool read_announcement(struct qemu_state *qemu, struct tracker *tracker,
                              const struct text_line *line, const char *at, unsigned channel)
{
    struct announcement told = {line->number, channel, ROUTE_NONE, .known = KNOWN_ADDRESS};
    uint64_t connection;
    if (!(scan_literal(&at, "to") || scan_literal(&at, "from")) ||
        !scan_hex(&at, &told.transfer.address) || !scan_find(&at, "<"))
        return false;
    if (scan_decimal(&at, &connection) && connection < EDMAC_CONNECTIONS)
        told.connection = (int)connection;
    if (!scan_find(&at, ">,"))
        return false;
    *qemu = (struct qemu_state){true, told, ""};
    gather(qemu, tracker, line, at);
    return true;
}

static bool read_completion(struct tracker *tracker, const struct text_line *line, const char *at,
                            struct completion *told)
{
    if (!scan_literal(&at, channel_reads(told->channel) ? "read from" : "written to") ||
        !scan_hex(&at, &told->start) || !scan_literal(&at, "-") || !scan_hex(&at, &told->end))
        return false;
    told->end_may_be_cut = scan_may_be_cut(line, at);
    tracker_complete(tracker, told);
    return true;
}

static void read_line(void *state, struct tracker *tracker, const struct text_line *line)
{
    struct qemu_state *qemu = state;
    const char *at = line->text;
    if (qemu->gathering && continues_notation(at)) {
        gather(qemu, tracker, line, at);
        return;
    }
    if (qemu->gathering)
        announce(qemu, tracker);

    uint64_t channel;
    if (!scan_find(&at, "[EDMAC#") || !scan_decimal(&at, &channel) || !scan_literal(&at, "]"))
        return;
    struct completion told = {.channel = (unsigned)channel};
    bool starts = scan_literal(&at, "Starting transfer");
    bool ends = !starts && scan_decimal(&at, &told.bytes) && scan_literal(&at, "bytes");
    if (!(starts || ends) || !tracker_admits(tracker, channel))
        return;
    if (!(starts ? read_announcement(qemu, tracker, line, at, told.channel)
                 : read_completion(tracker, line, at, &told)))
        scan_give_up(tracker->log, line);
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
