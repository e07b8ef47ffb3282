/* Words what was found about a logged transfer. */
#include "sim/tools/replay/findings.h"

#include <inttypes.h>
#include <stdio.h>

#include "models/edmac/routing.h"
#include "sim/input/geometry/hazards/hazards.h"
#include "sim/tools/replay/logged_scenario.h"
#include "sim/tools/replay/pairing.h"

static const struct {
    const char *key, *words;
} claim_names[] = {
    [CLAIM_START] = {"address", "the start address is"},
    [CLAIM_POINTER] = {"pointer", "the pointer is"},
    [CLAIM_BYTES] = {"bytes", "the byte count is"},
    [CLAIM_END] = {"end_address", "the end pointer is"},
    [CLAIM_SOURCE_MD5] = {"source_md5", "the source's MD5 is"},
    [CLAIM_DESTINATION_MD5] = {"destination_md5", "the destination's MD5 is"},
    [CLAIM_FIRST_BYTES] = {"first_bytes", "the first bytes are"},
};

const char *log_verdict_name(enum log_verdict verdict)
{
    static const char *const names[] = {"unchecked", "match", "differs"};
    return names[verdict];
}

const char *claim_key(enum claim_kind kind)
{
    return claim_names[kind].key;
}

static struct label evidence_label(enum claim_kind kind, const union evidence *evidence)
{
    struct label label;
    if (kind > CLAIM_END)
        snprintf(label.text, sizeof(label.text), "%s", evidence->text);
    else
        snprintf(label.text, sizeof(label.text), kind == CLAIM_BYTES ? "%" PRIu64 : "0x%08" PRIx64,
                 evidence->number);
    return label;
}

struct sentence claim_difference(const struct logged_transfer *transfer, const struct claim *claim)
{
    struct sentence sentence;
    struct label logged = evidence_label(claim->kind, &claim->logged);
    struct label simulated = evidence_label(claim->kind, &claim->simulated), gap = {""};
    if (claim->kind <= CLAIM_END)
        snprintf(gap.text, sizeof(gap.text), " (the log has %+" PRId64 ")",
                 (int64_t)(claim->logged.number - claim->simulated.number));
    if (claim->kind == CLAIM_POINTER)
        snprintf(sentence.text, sizeof(sentence.text),
                 "the pointer is %s in the log, which the simulator never passes on its way from "
                 "0x%08x to %s",
                 logged.text, transfer->setup.transfer.address, simulated.text);
    else
        snprintf(sentence.text, sizeof(sentence.text), "%s %s in the log and %s in the simulator%s",
                 claim_names[claim->kind].words, logged.text, simulated.text, gap.text);
    return sentence;
}

static void warn_of_setup(struct warnings *warnings, const char *who, const struct camera *camera,
                          const struct setup *setup, struct transfer placed, bool writes)
{
    hazards_of_registers(warnings, who, camera, &setup->written);
    hazards_of_transfer(warnings, who, camera, &placed, writes);
}

static void warn_of_model_case(struct warnings *warnings, const struct camera *camera,
                               const struct logged_transfer *transfer)
{
    struct transfer read = logged_placed_source(transfer), write = logged_placed(transfer);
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

static void warn_of_partner(struct warnings *warnings, const char *who, const struct camera *camera,
                            const struct logged_transfer *transfer)
{
    bool reads = channel_reads(transfer->channel);
    const struct logged_transfer *partner = pairing_sole_partner(transfer);
    if (pairing_needs_partner(transfer) && !transfer->partner)
        warnings_add(warnings, "no-partner",
                     "%s: the log shows no %s channel starting on connection %d while it waits. "
                     "Without one it never finishes on a camera; here it runs alone",
                     who, reads ? "write" : "read", transfer->connection);
    else if (partner && !reads)
        hazards_of_copy(warnings, camera, &partner->setup.transfer, &transfer->setup.transfer);
    else if (transfer->shares_partner && transfer->words_left > 0)
        warnings_add(warnings, "unequal-words",
                     "%s: its partners on connection %d leave %" PRIu64 " of its words unmoved, so "
                     "it never finishes on a camera",
                     who, transfer->connection, transfer->words_left);
}

static void warn_of_doubts(struct warnings *warnings, const char *who,
                           const struct logged_transfer *transfer)
{
    if (transfer->midway_line && !transfer->aborted && logged_knows(transfer, KNOWN_PATH))
        warnings_add(warnings, "unfinished",
                     "%s: the last pointer, 0x%08x on line %" PRIu64 ", is on the way to 0x%08x, "
                     "and the log does not show that the transfer had finished by then",
                     who, transfer->midway_pointer, transfer->midway_line, transfer->end_address);

    for (size_t i = 0; i < transfer->claim_count; i++) {
        const struct claim *claim = &transfer->claims[i];
        if (!claim->excused)
            continue;
        if (claim->may_be_cut)
            warnings_add(warnings, "cut-off",
                         "the log stops in the middle of line %" PRIu64 ", which is left out",
                         claim->line);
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
    warn_of_setup(warnings, who.text, camera, &transfer->setup, logged_placed(transfer),
                  !channel_reads(transfer->channel));
    warn_of_partner(warnings, who.text, camera, transfer);
    warn_of_doubts(warnings, who.text, transfer);
}

struct log_tally findings_tally(const struct transfer_log *log, bool interrupted)
{
    struct log_tally tally = {.first_difference_line = NO_LINE};
    for (size_t i = 0; i < log->count; i++) {
        const struct logged_transfer *transfer = log->transfers[i];
        tally.verdicts[transfer->verdict]++;
        if (transfer->failure && tally.failures++ == 0)
            tally.result = transfer->result;
        for (size_t n = 0; n < transfer->claim_count; n++) {
            const struct claim *claim = &transfer->claims[n];
            tally.values_compared += claim->verdict == LOG_UNCHECKED ? 0 : 1 + claim->repeats;
            if (claim->verdict == LOG_DIFFERS && claim->line < tally.first_difference_line)
                tally.first_difference_line = claim->line;
        }
    }
    if (tally.failures == 0 && tally.verdicts[LOG_DIFFERS] > 0)
        tally.result = VERDICT_MISMATCH;
    if (interrupted)
        tally.result = VERDICT_INTERRUPTED;
    return tally;
}
