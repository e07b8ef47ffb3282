/* Makes a random case from a seed. */
#include "sim/tools/verify/generate.h"

#include "models/edmac/registers.h"
#include "models/edmac/routing.h"
#include "sim/base/random.h"

/* Above this many lines, offsets are kept small, or each line would cost a page of host memory. */
#define SCATTERED_LINES_MAX 128
#define NEAR_BYTES          64
/* A multiple of every built-in camera's SDRAM row. */
#define ROW_MULTIPLE_BYTES 0x10000u
/* The buffers that people type, and those of `run`, start at such multiples of 32 MiB. */
#define ROUND_ADDRESS_BITS 0x0e000000u

/* C does not fix the order of a call's arguments, so each statement here draws at most once. */

static const enum field counters[] = {FIELD_XN, FIELD_YA, FIELD_YB, FIELD_YN};

static int64_t even(int64_t value)
{
    return value / 2 * 2;
}

static int64_t near_offset(struct random *random)
{
    return even((int64_t)random_below(random, 2 * NEAR_BYTES + 1) - NEAR_BYTES);
}

static int64_t random_width(struct random *random, unsigned mode)
{
    switch (random_below(random, 10)) {
    case 0:
        return 0;
    case 1:
        return 1 + random_below(random, 2);
    case 2:
    case 3:
        return 1 + random_below(random, mode);
    case 4:
    case 5:
        return mode << random_below(random, 6);
    case 6:
        return random_scale(random, 5000);
    default:
        return random_below(random, 200);
    }
}

static int64_t random_offset(struct random *random, struct field_range range)
{
    switch (random_below(random, 8)) {
    case 0:
        return 0;
    case 1:
        return range.low;
    case 2:
        return range.high;
    case 3:
        return even(range.low + random_below(random, (uint64_t)(range.high - range.low)));
    case 4:
        return even(random_scale(random, (uint32_t)range.high));
    default:
        return near_offset(random);
    }
}

/* Makes one field large, and the others small enough to afford it. */
static void stretch(struct random *random, struct case_transfer *side, unsigned digic)
{
    int64_t *of = side->fields.of;
    enum field field = random_below(random, FIELD_YN + 1);
    for (size_t i = 0; i < COUNT_OF(counters); i++)
        of[counters[i]] = random_chance(random, 15);
    of[FIELD_XA] %= 2 * side->mode;
    of[FIELD_XB] %= 2 * side->mode;

    int64_t most = field_range(field, digic).high;
    of[field] = random_chance(random, 50) ? most : random_below(random, (uint64_t)most);
    /* These two have no effect on a single tile or row. */
    of[FIELD_XN] |= field == FIELD_XA;
    of[FIELD_YN] |= field == FIELD_YA;
}

static uint32_t random_address(struct random *random, const int64_t *of)
{
    uint32_t first_width = (uint32_t)of[of[FIELD_XN] > 0 ? FIELD_XA : FIELD_XB];
    uint32_t anywhere = random_word(random);
    switch (random_below(random, 10)) {
    case 0:
        return -random_below(random, first_width + NEAR_BYTES);
    case 1:
        return random_below(random, NEAR_BYTES);
    case 2:
        return anywhere / ROW_MULTIPLE_BYTES * ROW_MULTIPLE_BYTES - first_width;
    case 3:
        return anywhere / BURST_BYTES_MAX * BURST_BYTES_MAX;
    case 4:
        return (anywhere & ROUND_ADDRESS_BITS) + anywhere % BURST_BYTES_MAX;
    default:
        return anywhere;
    }
}

static struct case_transfer random_transfer(struct random *random, unsigned digic, bool leads)
{
    struct case_transfer side = {.mode = mode_widest(digic)};
    int64_t *of = side.fields.of;
    side.mode >>= random_below(random, (unsigned)__builtin_ctz(side.mode));
    of[FIELD_XA] = random_width(random, side.mode);
    of[FIELD_XB] = random_width(random, side.mode);
    for (size_t i = 0; i < COUNT_OF(counters); i++)
        of[counters[i]] = random_scale(random, 5);
    if (leads && random_chance(random, 6))
        stretch(random, &side, digic);
    of[FIELD_XB] = even(of[FIELD_XB]);

    for (enum field field = FIELD_OFF1A; field <= FIELD_OFF3; field++)
        of[field] = random_offset(random, field_range(field, digic));
    side.address = random_address(random, of);
    return side;
}

static void gather_if_long(struct case_transfer *side)
{
    struct transfer transfer = case_transfer_of(side);
    if (geometry_lines(&transfer.geometry) > SCATTERED_LINES_MAX)
        for (enum field field = FIELD_OFF1A; field <= FIELD_OFF3; field++)
            side->fields.of[field] %= NEAR_BYTES;
}

static struct case_round random_round(struct random *random, const struct verify_case *test)
{
    struct case_round round = {0};
    struct case_transfer *leader = &round.sides[test->leader];
    struct case_transfer *follower = &round.sides[case_follower(test)];
    *leader = random_transfer(random, case_digic(test), true);
    *follower = random_transfer(random, case_digic(test), false);
    if (random_chance(random, 10))
        follower->address = (uint32_t)(leader->address + near_offset(random));

    struct transfer transfer = case_transfer_of(leader);
    uint64_t words = geometry_bytes(&transfer.geometry) / leader->mode;
    uint32_t clocks = (uint32_t)(2 * (words + geometry_lines(&transfer.geometry)) + 40);
    round.aborts = random_chance(random, 35);
    round.abort_clocks =
        random_chance(random, 30) ? random_scale(random, clocks) : random_below(random, clocks);
    return round;
}

static struct bus_config random_bus(struct random *random)
{
    struct bus_config bus;
    bus.burst_bytes = 16u << random_below(random, 7);
    bus.fifo_bytes = bus.burst_bytes + 32 + random_scale(random, 2000);
    bus.grant_bursts = 1 + random_scale(random, 15);
    bus.queue_bursts = 1 + random_below(random, SDRAM_QUEUE_MAX);
    bus.latency_clocks = random_scale(random, 40);
    bus.arbitration = random_chance(random, 50) ? ARBITRATION_PRIORITY : ARBITRATION_ROUND_ROBIN;
    return bus;
}

static void choose_channels(struct random *random, struct verify_case *test)
{
    test->leader = random_below(random, SIDE_COUNT);
    test->copies = random_chance(random, 60);
    test->connection = 6 + random_below(random, 2);
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        unsigned *channel = &test->channels[side];
        do
            *channel = random_below(random, EDMAC_CHANNELS);
        while (!channel_exists(*channel, case_digic(test)) ||
               channel_reads(*channel) != (side == SIDE_READ));
    }
}

struct verify_case case_generate(uint64_t seed, uint64_t number)
{
    struct random random = {pattern_mix(pattern_mix(seed) ^ number)};
    struct verify_case test = {0};
    test.camera = random_chance(&random, 60) ? CAMERA_DIGIC_5 : random_below(&random, 2);
    test.own_bus = random_chance(&random, 40);
    test.bus = random_bus(&random);
    choose_channels(&random, &test);
    test.stall_percent = random_chance(&random, 50) ? 1 + random_below(&random, 75) : 0;
    test.lockstep = random_chance(&random, 15);
    test.noisy = random_chance(&random, 60);
    test.noise_seed = random_next(&random);

    test.round_count = 1 + random_below(&random, CASE_ROUNDS_MAX);
    for (unsigned i = 0; i < test.round_count; i++) {
        test.rounds[i] = random_round(&random, &test);
        test.rounds[i].resumes = i > 0 && random_chance(&random, 25);
    }
    case_match_sizes(&test);
    for (unsigned i = 0; i < test.round_count; i++)
        for (enum side side = 0; side < SIDE_COUNT; side++)
            gather_if_long(&test.rounds[i].sides[side]);
    return test;
}
