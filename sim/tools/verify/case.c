/* Describes a case and gives its sizes. */
#include "sim/tools/verify/case.h"

#include <inttypes.h>

#include "models/edmac/connection.h"
#include "models/edmac/registers.h"
#include "sim/core/check/failure.h"
#include "sim/input/geometry/geometry_text.h"
#include "sim/input/profile/profile.h"

#define BLOCK_BYTES 4096

const char *case_camera_name(enum case_camera camera)
{
    return generation_of(DIGIC_OLDEST + camera)->usual_camera;
}

bool case_cameras_load(struct case_cameras *cameras, struct error *error)
{
    cameras->design = NULL;
    for (enum case_camera camera = 0; camera < CAMERA_COUNT; camera++) {
        if (!profile_load(case_camera_name(camera), &cameras->of[camera], error))
            return false;
        /* So that any address is RAM. */
        cameras->of[camera].ram_bytes = PHYSICAL_SPAN_BYTES;
    }
    return true;
}

struct transfer case_transfer_of(const struct case_transfer *side)
{
    const int64_t *of = side->fields.of;
    struct geometry geometry = {
        (uint32_t)of[FIELD_XA],   (uint32_t)of[FIELD_XB],   (uint32_t)of[FIELD_XN],
        (uint32_t)of[FIELD_YA],   (uint32_t)of[FIELD_YB],   (uint32_t)of[FIELD_YN],
        (int32_t)of[FIELD_OFF1A], (int32_t)of[FIELD_OFF1B], (int32_t)of[FIELD_OFF2A],
        (int32_t)of[FIELD_OFF2B], (int32_t)of[FIELD_OFF3],
    };
    return (struct transfer){geometry, (uint32_t)side->address, mode_flags(side->mode)};
}

uint64_t case_transfer_bytes(const struct case_transfer *side)
{
    struct transfer transfer = case_transfer_of(side);
    return geometry_bytes(&transfer.geometry);
}

static uint64_t words_of(const struct case_transfer *side)
{
    return connection_words(case_transfer_bytes(side), side->mode);
}

/* Chooses the widths. False if none give that many words with these heights. */
static bool fit_widths(struct case_transfer *side, uint64_t words, unsigned digic)
{
    int64_t *of = side->fields.of;
    int64_t lines = of[FIELD_YN] * (of[FIELD_YA] + 1) + of[FIELD_YB] + 1;
    int64_t row_bytes = (int64_t)words * side->mode / lines / 2 * 2;
    of[FIELD_XB] = row_bytes - of[FIELD_XN] * of[FIELD_XA];
    if (!field_fits(FIELD_XB, of[FIELD_XB], digic)) {
        of[FIELD_XA] = row_bytes < BLOCK_BYTES ? 0 : BLOCK_BYTES;
        of[FIELD_XN] = row_bytes / BLOCK_BYTES;
        of[FIELD_XB] = row_bytes % BLOCK_BYTES;
    }
    return words_of(side) == words;
}

/* Tries the follower's own heights, then the leader's, then a single line. */
static void match_size(struct case_transfer *follower, const struct case_transfer *leader,
                       unsigned digic)
{
    const struct field_values heights[] = {follower->fields, leader->fields, {{0}}};
    uint64_t words = words_of(leader);
    for (size_t i = 0; i < COUNT_OF(heights) && words_of(follower) != words; i++) {
        struct case_transfer candidate = *follower;
        for (enum field field = FIELD_YA; field <= FIELD_YN; field++)
            candidate.fields.of[field] = heights[i].of[field];
        if (fit_widths(&candidate, words, digic))
            *follower = candidate;
    }
}

void case_match_sizes(struct verify_case *test)
{
    for (unsigned i = 0; test->copies && i < test->round_count; i++) {
        struct case_transfer *sides = test->rounds[i].sides;
        match_size(&sides[case_follower(test)], &sides[test->leader], case_digic(test));
    }
}

static void describe_round(const struct verify_case *test, unsigned index, FILE *stream)
{
    const struct case_round *round = &test->rounds[index];
    if (round->resumes)
        fputs("  then a start without new registers\n", stream);
    for (enum side side = 0; side < SIDE_COUNT && !round->resumes; side++) {
        if (!case_uses(test, side))
            continue;
        struct transfer transfer = case_transfer_of(&round->sides[side]);
        fprintf(stream, "  %s%s at 0x%08x in %u-byte mode: %s\n",
                index > 0 && (side == SIDE_READ || !test->copies) ? "then " : "",
                channel_label(test->channels[side]).text, transfer.address, round->sides[side].mode,
                geometry_format(&transfer.geometry).text);
    }
    if (round->aborts)
        fprintf(stream, "  an abort %" PRId64 " clock%s after the start\n", round->abort_clocks + 1,
                round->abort_clocks > 0 ? "s" : "");
}

void case_describe(const struct verify_case *test, FILE *stream)
{
    fprintf(stream, "  camera %s%s%s\n", case_camera_name(test->camera),
            test->lockstep ? ", kernel in lockstep" : "",
            test->noisy ? ", random register traffic" : "");
    if (test->own_bus)
        fprintf(stream,
                "  burst_bytes %u, fifo_bytes %u, grant_bursts %u, queue_bursts %u, "
                "latency_clocks %u, %s\n",
                test->bus.burst_bytes, test->bus.fifo_bytes, test->bus.grant_bursts,
                test->bus.queue_bursts, test->bus.latency_clocks,
                test->bus.arbitration == ARBITRATION_PRIORITY ? "priority" : "round-robin");
    if (test->stall_percent > 0)
        fprintf(stream, "  back-pressure on %u%% of clocks\n", test->stall_percent);
    for (unsigned i = 0; i < test->round_count; i++)
        describe_round(test, i, stream);
}
