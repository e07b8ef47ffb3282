/* What there is to say of a judged transfer, in words that the text and the JSON report share. */
#pragma once

#include "sim/tools/replay/transfer_log.h"

/* "match", "differs" or "unchecked". */
const char *log_verdict_name(enum log_verdict verdict);
/* "bytes", "end_address" and so on. */
const char *claim_key(enum claim_kind kind);

struct sentence {
    char text[256];
};

/* For a claim that differs. */
struct sentence claim_difference(const struct logged_transfer *transfer, const struct claim *claim);

/* "690 +-12", ">= 128" or "-". */
struct label speed_label(const struct measured_speed *speed);

/* Starts the list afresh. */
void findings_warn(struct warnings *warnings, const struct camera *camera,
                   const struct logged_transfer *transfer);

struct log_tally {
    size_t verdicts[LOG_DIFFERS + 1];
    size_t values_compared;
    uint64_t first_difference_line; /* or NO_LINE */
    size_t failures;                /* of the co-simulation's own checks */
    enum verdict result;
};

struct log_tally findings_tally(const struct transfer_log *log, bool interrupted);
