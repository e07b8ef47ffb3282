/* Finds the warnings about a logged transfer. They claim no more than the log holds. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "sim/input/geometry/hazards/hazards.h"
#include "sim/input/geometry/hazards/remedies.h"
#include "sim/tools/replay/findings.h"
#include "sim/tools/replay/logged_scenario.h"
#include "sim/tools/replay/pairing.h"

#define NARROWEST_MODE 2

static void warn_of_setup(struct warnings *warnings, const char *who, const struct camera *camera,
                          const struct setup *setup, struct transfer placed, bool writes)
{
    hazards_of_registers(warnings, who, camera, &setup->written);
    hazards_of_transfer(warnings, who, camera, &placed, writes);
}

static void warn_of_model_case(struct warnings *warnings, const struct camera *camera,
                               const struct logged_transfer *transfer)
{
    struct transfer read = logged_placed_source(camera, transfer),
                    write = logged_placed(camera, transfer);
    const struct model_case *model_case = transfer->model_case;
    if (transfer->kind == LOGGED_COPY_CASE) {
        warn_of_setup(warnings, "source", camera, &model_case->source, read, false);
        warn_of_setup(warnings, "destination", camera, &transfer->setup, write, true);
        hazards_of_copy(warnings, camera, &read, &write);
    }
    if (!logged_claim(transfer, CLAIM_DESTINATION_MD5) &&
        !logged_claim(transfer, CLAIM_FIRST_BYTES))
        warnings_add(warnings, "incomplete", "%s: the log does not show what it wrote",
                     logged_label(transfer).text);
    /* With unequal widths one side of a pair cannot finish, and the test expects that. */
    if (model_case->complaints[0] &&
        mode_of_flags(read.flags, camera->digic) == mode_of_flags(write.flags, camera->digic))
        warnings_add(warnings, "complaint",
                     "the test on the camera said \"%s\"; the data alone decides the verdict",
                     model_case->complaints);
}

/* "4-byte", "8- or 16-byte" or "4-, 8- or 16-byte". */
static struct label modes_label(unsigned narrowest, unsigned widest)
{
    struct label label = {""};
    for (unsigned mode = narrowest; mode <= widest; mode *= 2) {
        size_t length = strlen(label.text);
        snprintf(label.text + length, sizeof(label.text) - length, "%u-%s", mode,
                 mode == widest       ? "byte"
                 : 2 * mode == widest ? " or "
                                      : ", ");
    }
    return label;
}

/* In the narrowest mode the other checks say only what holds in every mode. */
static void warn_of_unknown_mode(struct warnings *warnings, const char *who,
                                 const struct camera *camera,
                                 const struct logged_transfer *transfer)
{
    struct transfer placed = logged_placed(camera, transfer);
    uint64_t bytes = geometry_bytes(&placed.geometry);
    unsigned widest = mode_widest(camera->digic), safe = mode_dividing(bytes, widest);
    if (safe != 0 && safe < widest && !transfer->stopped_on_camera)
        warnings_add(
            warnings, "never-stops",
            "%s: the mode is unknown, because the log does not give it. In %s mode, %" PRIu64
            " bytes would never stop on a camera, which can brick it. Check that the "
            "firmware uses %s mode",
            who, modes_label(2 * safe, widest).text, bytes, modes_label(NARROWEST_MODE, safe).text);
    placed.flags = mode_flags(NARROWEST_MODE);
    warn_of_setup(warnings, who, camera, &transfer->setup, placed,
                  transfer->direction != DIRECTION_READ);
}

static void warn_of_copy(struct warnings *warnings, const struct camera *camera,
                         const struct logged_transfer *read, const struct logged_transfer *write)
{
    unsigned known = read->known & write->known;
    if (!(known & KNOWN_FLAGS) && read->bytes != write->bytes)
        warnings_add(warnings, "unequal-words",
                     "the reader moves %" PRIu64 " bytes and the writer %" PRIu64 ". The log does "
                     "not give both modes; if they are the same, the %s never finishes",
                     read->bytes, write->bytes, read->bytes > write->bytes ? "reader" : "writer");

    struct warnings possible;
    possible.count = 0;
    hazards_of_copy(&possible, camera, &read->setup.transfer, &write->setup.transfer);
    for (const struct warning *each = possible.items; each < possible.items + possible.count;
         each++) {
        unsigned needs = strcmp(each->code, "overlap") == 0 ? KNOWN_PATH : KNOWN_FLAGS;
        if ((known & needs) == needs)
            warnings_add(warnings, each->code, "%s", each->message);
    }
}

static void warn_of_partner(struct warnings *warnings, const char *who, const struct camera *camera,
                            const struct logged_transfer *transfer)
{
    bool reads = transfer->direction == DIRECTION_READ;
    const struct logged_transfer *partner = pairing_sole_partner(transfer);
    if (transfer->sampling) /* a short partner may have fallen between two samples */
        return;
    if (transfer->needs_partner && !transfer->partner)
        warnings_add(warnings, "no-partner",
                     "%s: the log shows no %s channel starting on connection %d while it waits. "
                     "Without one it never finishes on a camera; here it runs alone",
                     who, reads ? "write" : "read", transfer->connection);
    else if (partner && !reads)
        warn_of_copy(warnings, camera, partner, transfer);
    else if (transfer->shares_partner && transfer->words_left > 0)
        hazards_of_unmoved_words(warnings, who, transfer->connection, transfer->words_left);
}

static void warn_of_doubts(struct warnings *warnings, const char *who,
                           const struct logged_transfer *transfer)
{
    if (transfer->size_may_be_cut &&
        !(transfer->partner && transfer->partner->bytes == transfer->bytes))
        warnings_add(warnings, "cut-off",
                     "%s: the log ends with its size and without a newline, so the last number "
                     "may have lost digits",
                     who);
    if (transfer->midway_line && !transfer->aborted && logged_knows(transfer, KNOWN_PATH))
        warnings_add(warnings, "unfinished",
                     "%s: the last pointer, 0x%08x on line %" PRIu64 ", is on the way to 0x%08x, "
                     "and the log does not show that the transfer had finished by then",
                     who, transfer->midway_pointer, transfer->midway_line, transfer->end_address);

    if (transfer->lost.line)
        warnings_add(warnings, "lost-track",
                     "%s: on line %" PRIu64 " its pointer is 0x%08x, where the simulator does not "
                     "expect it. That proves nothing, because the log need not show an abort or "
                     "a new address",
                     who, transfer->lost.line, transfer->lost.value);

    for (size_t i = 0; i < transfer->claim_count; i++) {
        const struct claim *claim = &transfer->claims[i];
        if (!claim->excused)
            continue;
        if (claim->may_be_cut)
            warnings_add(warnings, "cut-off",
                         "the log stops in the middle of line %" PRIu64 ", which is left out",
                         claim->line);
        else if (transfer->sampling)
            warnings_add(
                warnings, "incomplete",
                "%s: the log does not give its own set-up, so its end pointer proves nothing", who);
        else
            warnings_add(warnings, "incomplete",
                         "%s: it starts without a new address, and the log does not show that the "
                         "transfer before had finished, so its pointers prove nothing",
                         who);
    }
}

void findings_warn(struct warnings *warnings, const struct camera *camera,
                   const struct logged_transfer *transfer)
{
    struct label who = logged_label(transfer);
    warnings->count = 0;
    if (!logged_knows(transfer, KNOWN_SIZE) && transfer->sampling) {
        warnings_add(
            warnings, "incomplete",
            "%s: the log does not give its set-up, so it is neither checked nor timed. The "
            "logger misses a restart between two samples, and keeps only 512 set-ups",
            who.text);
        return;
    }
    if (!logged_knows(transfer, KNOWN_SIZE)) {
        warnings_add(warnings, "incomplete",
                     "%s: the log does not show all of its geometry, so it is not simulated",
                     who.text);
        return;
    }
    if (transfer->too_large)
        warnings_add(
            warnings, "too-large",
            "%s: past the limit of 1 GiB or 2^26 lines, so it is not simulated; byte counts "
            "and pointers are compared in closed form",
            who.text);
    if (transfer->model_case) {
        warn_of_model_case(warnings, camera, transfer);
        return;
    }
    if (logged_knows(transfer, KNOWN_FLAGS))
        warn_of_setup(warnings, who.text, camera, &transfer->setup, logged_placed(camera, transfer),
                      transfer->direction != DIRECTION_READ);
    else
        warn_of_unknown_mode(warnings, who.text, camera, transfer);
    warn_of_partner(warnings, who.text, camera, transfer);
    warn_of_doubts(warnings, who.text, transfer);
}
