/* Words what was found about a logged transfer. */
#include "sim/tools/replay/findings.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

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
    else if (claim->kind == CLAIM_END && transfer->setup.other.exists)
        snprintf(sentence.text, sizeof(sentence.text),
                 "the end pointer is %s in the log, and the notation's two readings end at %s and "
                 "0x%08x",
                 logged.text, simulated.text, logged_other_end_address(transfer));
    else
        snprintf(sentence.text, sizeof(sentence.text), "%s %s in the log and %s in the simulator%s",
                 claim_names[claim->kind].words, logged.text, simulated.text, gap.text);
    return sentence;
}

struct label speed_label(const struct measured_speed *speed)
{
    struct label label = {"-"};
    double size = speed->uncertainty_mb_per_s > 0 ? speed->mb_per_s : speed->floor_mb_per_s;
    int decimals = size < 10 ? 2 : size < 100 ? 1 : 0;
    double scale = pow(10, decimals);
    if (speed->uncertainty_mb_per_s > 0)
        snprintf(label.text, sizeof(label.text), "%.*f +-%.*f", decimals, size, decimals,
                 ceil(speed->uncertainty_mb_per_s * scale) / scale);
    else if (size > 0)
        snprintf(label.text, sizeof(label.text), ">= %.*f", decimals, floor(size * scale) / scale);
    return label;
}

struct log_tally findings_tally(const struct transfer_log *log, bool interrupted)
{
    struct log_tally tally = {.first_difference_line = NO_LINE};
    for (size_t i = 0; i < log->count; i++) {
        const struct logged_transfer *transfer = log->transfers[i];
        tally.verdicts[transfer->verdict]++;
        if (transfer->failure && tally.failures++ == 0)
            tally.result = transfer->result;
        if (transfer->sampling)
            tally.values_compared += transfer->sampling->pointers_on_path;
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
