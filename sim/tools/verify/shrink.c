/* Simplifies a failing case step by step. */
#include "sim/tools/verify/shrink.h"

#include <stdlib.h>
#include <string.h>

/* Matching a copy's sizes can undo a step, so passes need not settle by themselves. */
#define PASSES_MAX 6
/* With so much back-pressure, a fault that needs a stall shows wherever its beat moves to. */
#define HEAVY_STALL_PERCENT 95

/* Each step changes `trial`, and settle() keeps the change or takes it back. */
struct shrinker {
    struct verify_case trial;
    struct verify_case *best;
    enum verdict verdict;
    const struct case_cameras *cameras;
    const atomic_int *stop;
    bool improved;
};

static bool moves_bytes(const struct verify_case *test)
{
    return case_transfer_bytes(&test->rounds[0].sides[test->leader]) > 0;
}

static bool settle(struct shrinker *shrinker)
{
    struct case_outcome outcome;
    case_match_sizes(&shrinker->trial);
    /* A transfer of no bytes is smaller, but it is not plainer, and `run` refuses it. */
    bool fails = !*shrinker->stop && moves_bytes(&shrinker->trial) >= moves_bytes(shrinker->best) &&
                 case_play(&shrinker->trial, shrinker->cameras, &outcome, NULL) &&
                 outcome.verdict == shrinker->verdict;
    if (fails)
        *shrinker->best = shrinker->trial;
    else
        shrinker->trial = *shrinker->best;
    shrinker->improved |= fails;
    return fails;
}

static void try_without(struct shrinker *shrinker, bool *feature)
{
    if (*feature) {
        *feature = false;
        settle(shrinker);
    }
}

static void try_value(struct shrinker *shrinker, unsigned *value, unsigned simplest)
{
    if (*value != simplest) {
        *value = simplest;
        settle(shrinker);
    }
}

/* Moves the number towards 0 in ever smaller strides, each a multiple of `step`. */
static void try_smaller(struct shrinker *shrinker, int64_t *value, int64_t step)
{
    for (int64_t stride = *value; stride != 0; stride = stride / 2 / step * step) {
        while (llabs(*value) >= llabs(stride)) {
            int64_t wanted = *value -= stride;
            if (!settle(shrinker) || *value != wanted)
                break;
        }
    }
}

static void drop_rounds(struct shrinker *shrinker)
{
    struct verify_case *trial = &shrinker->trial;
    for (unsigned i = trial->round_count; i-- > 0 && trial->round_count > 1;) {
        struct case_round *round = &trial->rounds[i];
        if (i + 1 < trial->round_count && round[1].resumes) {
            memcpy(round[1].sides, round->sides, sizeof(round->sides));
            round[1].resumes = round->resumes;
        }
        memmove(round, round + 1, (--trial->round_count - i) * sizeof(*round));
        settle(shrinker);
    }
}

static void try_one_channel(struct shrinker *shrinker, unsigned stall_percent)
{
    struct verify_case *trial = &shrinker->trial;
    for (unsigned swaps = 0; swaps < SIDE_COUNT && trial->copies; swaps++) {
        if (swaps > 0)
            trial->leader = case_follower(trial);
        trial->stall_percent = stall_percent;
        try_without(shrinker, &trial->copies);
    }
}

static void simplify_setting(struct shrinker *shrinker)
{
    struct verify_case *trial = &shrinker->trial;
    try_one_channel(shrinker, trial->stall_percent);
    try_one_channel(shrinker, HEAVY_STALL_PERCENT);
    try_without(shrinker, &trial->own_bus);
    try_without(shrinker, &trial->lockstep);
    try_without(shrinker, &trial->noisy);
    try_value(shrinker, &trial->stall_percent, 0);
    if (trial->stall_percent > 0)
        try_value(shrinker, &trial->stall_percent, HEAVY_STALL_PERCENT);
    /* The same registers, in a camera that really has all the RAM that cases use. */
    if (trial->camera == CAMERA_DIGIC_3) {
        trial->camera = CAMERA_DIGIC_4;
        settle(shrinker);
    }
}

static void try_one_line(struct shrinker *shrinker, struct case_transfer *side)
{
    int64_t *of = side->fields.of;
    int64_t bytes = (int64_t)(case_transfer_bytes(side) + 1) / 2 * 2;
    if ((of[FIELD_XN] | of[FIELD_YB] | of[FIELD_YN]) == 0 ||
        !field_fits(FIELD_XB, bytes, case_digic(&shrinker->trial)))
        return;
    of[FIELD_XB] = bytes;
    of[FIELD_XN] = of[FIELD_YB] = of[FIELD_YN] = 0;
    settle(shrinker);
}

/* One at a time may not work, since a register that is 0 is not written, which moves the start. */
static void try_no_offsets(struct shrinker *shrinker, struct case_transfer *side)
{
    bool has_any = false;
    for (enum field field = FIELD_OFF1A; field <= FIELD_OFF3; field++) {
        has_any |= side->fields.of[field] != 0;
        side->fields.of[field] = 0;
    }
    if (has_any)
        settle(shrinker);
}

static void simplify_transfer(struct shrinker *shrinker, struct case_transfer *side)
{
    /* From the outermost counter in, which cuts the work fastest. */
    static const enum field order[FIELD_COUNT] = {
        FIELD_YN,    FIELD_XN,    FIELD_YB,    FIELD_YA,    FIELD_XA,   FIELD_XB,
        FIELD_OFF1A, FIELD_OFF1B, FIELD_OFF2A, FIELD_OFF2B, FIELD_OFF3,
    };
    try_one_line(shrinker, side);
    try_no_offsets(shrinker, side);
    for (size_t i = 0; i < FIELD_COUNT; i++)
        try_smaller(shrinker, &side->fields.of[order[i]],
                    field_range(order[i], case_digic(&shrinker->trial)).even ? 2 : 1);
    try_smaller(shrinker, &side->address, 1);
}

static void simplify_round(struct shrinker *shrinker, struct case_round *round)
{
    const struct verify_case *trial = &shrinker->trial;
    try_without(shrinker, &round->aborts);
    if (round->aborts)
        try_smaller(shrinker, &round->abort_clocks, 1);
    if (round->resumes)
        return;
    simplify_transfer(shrinker, &round->sides[trial->leader]);
    if (trial->copies)
        simplify_transfer(shrinker, &round->sides[case_follower(trial)]);
}

void case_shrink(struct verify_case *test, enum verdict verdict, const struct case_cameras *cameras,
                 const atomic_int *stop)
{
    struct shrinker shrinker = {*test, test, verdict, cameras, stop, true};
    for (unsigned pass = 0; pass < PASSES_MAX && shrinker.improved; pass++) {
        shrinker.improved = false;
        drop_rounds(&shrinker);
        simplify_setting(&shrinker);
        for (unsigned i = 0; i < test->round_count; i++)
            simplify_round(&shrinker, &shrinker.trial.rounds[i]);
    }
}
