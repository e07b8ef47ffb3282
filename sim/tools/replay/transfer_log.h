/* The transfers that a log holds, what it says of each, and what the simulator makes of them. */
#pragma once

#include "models/camera.h"
#include "models/edmac/registers.h"
#include "sim/base/warnings.h"
#include "sim/core/check/failure.h"
#include "sim/input/activity/sighting.h"
#include "sim/input/geometry/logged_geometry.h"
#include "sim/input/geometry/reading.h"

#define LOG_TRANSFERS_MAX 1000000
#define LOG_CHANNELS      80 /* no generation has more slots */
#define NO_LINE           UINT64_MAX
#define NO_TIME           UINT64_MAX

/* An MD5 in hex, or the first bytes of a flag pair, and a NUL. */
#define EVIDENCE_CHARACTERS 32

enum claim_kind {
    CLAIM_START,
    CLAIM_POINTER, /* read on the way, and on none of the transfer's lines */
    CLAIM_BYTES,
    CLAIM_END,
    CLAIM_SOURCE_MD5,
    CLAIM_DESTINATION_MD5,
    CLAIM_FIRST_BYTES,
};

enum log_verdict {
    LOG_UNCHECKED,
    LOG_MATCH,
    LOG_DIFFERS,
};

union evidence {
    uint64_t number;                    /* up to CLAIM_END */
    char text[EVIDENCE_CHARACTERS + 1]; /* after it */
};

/* A value in the log that the simulator should give too. */
struct claim {
    enum claim_kind kind;
    enum log_verdict verdict;
    uint64_t line;
    uint64_t repeats; /* later lines that give the same value */
    bool may_be_cut;  /* the log ends within it, perhaps */
    bool excused;     /* it differs, but the log is too incomplete to hold that against it */
    union evidence logged, simulated;
};

enum known {
    KNOWN_ADDRESS = 1,
    KNOWN_FLAGS = 2,
    KNOWN_SIZE = 4,
    KNOWN_OFFSETS = 8,
    KNOWN_GEOMETRY = KNOWN_SIZE | KNOWN_OFFSETS,
    KNOWN_PATH = KNOWN_ADDRESS | KNOWN_GEOMETRY,
};

/* How one channel was set up. */
struct setup {
    struct transfer transfer;      /* as the registers hold it */
    struct register_image written; /* as firmware wrote it */
    struct other_reading other;    /* until a pointer has decided */
};

enum logged_kind {
    LOGGED_START, /* of one channel */
    LOGGED_COPY_CASE,
    LOGGED_FLAG_PAIR,
};

/* What a case or a flag pair of the model test has besides. */
struct model_case {
    struct setup source;
    char complaints[160]; /* the test's timeouts and overruns, in its own words */
};

struct logged_transfer {
    enum logged_kind kind;
    unsigned channel;
    enum direction direction;
    int connection; /* or ROUTE_NONE */
    uint64_t line;
    uint64_t first_line; /* an emulator tells of a transfer before the write that starts it */
    uint64_t over_line;  /* from here on it waits for no partner; or NO_LINE */
    uint64_t start_us;   /* by the log's own clock; or NO_TIME */
    struct model_case *model_case;
    struct sampling *sampling; /* if it is from an activity log */
    struct claim *claims;
    size_t claim_count;
    uint64_t midway_line; /* of the last pointer that was read on the way; or 0 */
    uint32_t midway_pointer;
    struct logged_pointer lost; /* the first that is elsewhere, for a reason that may be unlogged */
    struct setup setup;
    unsigned known;
    bool is_from_call;    /* its set-up is what SetEDmac() was given, and nothing later */
    bool address_assumed; /* such as the end of a transfer that was not seen to finish */
    bool start_is_unseen; /* the log shows only its set-up, or only its end */
    bool size_may_be_cut; /* the log ends with its notation, and without a newline */
    bool aborted;
    bool stopped_on_camera; /* at its end address, so its mode divides its bytes */

    /* From pairing_find() */
    bool needs_partner;              /* its connection passes data through */
    bool shares_partner;             /* its partner's stream is longer, and goes on to others */
    struct logged_transfer *partner; /* the first */
    uint64_t words_left;

    /* From judge_transfer() */
    enum log_verdict verdict;
    bool too_large;
    uint64_t bytes, time_ps; /* the time is 0 if it was not simulated */
    uint32_t end_address;
    enum verdict result; /* of the co-simulation's own checks */
    char *failure;
};

struct transfer_log {
    struct camera camera;
    char *name;
    struct logged_transfer **transfers;
    size_t count, room;
    uint64_t sample_count;    /* of an activity log */
    struct warnings warnings; /* of lines, not of transfers */
    bool failed;              /* then `error` says why, and reading stops */
    struct error error;
};

void transfer_log_destroy(struct transfer_log *log);

/* NULL once the log has failed. */
struct logged_transfer *transfer_log_add(struct transfer_log *log, enum logged_kind kind,
                                         uint64_t line);
void transfer_log_claim(struct transfer_log *log, struct logged_transfer *transfer,
                        struct claim claim);
void transfer_log_fail(struct transfer_log *log, uint64_t line, const char *format, ...)
    PRINTF_LIKE(3);
void transfer_log_remove(struct transfer_log *log,
                         bool (*is_unwanted)(const struct logged_transfer *));
void transfer_log_sort(struct transfer_log *log);

/* "read" or "write"; NULL if it is unknown. */
const char *direction_name(enum direction direction);
/* ROUTE_NONE for a value that means no connection. */
int logged_connection(uint64_t value);

static inline bool logged_knows(const struct logged_transfer *transfer, unsigned known)
{
    return (transfer->known & known) == known;
}

static inline bool logged_has_empty_lines(const struct geometry *geometry)
{
    return geometry->xb == 0 || (geometry->xa == 0 && geometry->xn > 0);
}

/* The first of that kind, or NULL. */
const struct claim *logged_claim(const struct logged_transfer *transfer, enum claim_kind kind);
/* Whether it moves as the notation says. The fields may differ: a notation does not give them. */
bool logged_has_geometry(const struct logged_transfer *transfer,
                         const struct logged_geometry *notation);
/* In closed form, for following a log before anything is simulated. */
uint32_t logged_end_address(const struct logged_transfer *transfer);
/* For one that was simulated. */
double logged_estimate_mb_per_s(const struct logged_transfer *transfer);
/* Where the notation's other reading ends, if there is one. */
uint32_t logged_other_end_address(const struct logged_transfer *transfer);
/* "write channel 17", "channel 50", "copy case" or "flag pair". */
struct label logged_label(const struct logged_transfer *transfer);
