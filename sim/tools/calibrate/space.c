/* Turns a point of the search into a legal profile. */
#include "sim/tools/calibrate/space.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "models/memory/density.h"
#include "sim/base/name_list.h"
#include "sim/base/text/number.h"
#include "sim/input/profile/builtin.h"
#include "sim/input/profile/parts.h"
#include "sim/input/profile/profile_keys.h"

/* A part runs from its rated clock down to this much slower, which is as far as DDR3 allows. */
#define SLOWEST_CLOCK_FACTOR 1.32
#define FIFO_SPARE_BYTES     32
#define DOUBLES              0

static const struct {
    const char *name;
    double low, high;
    double steps_per_unit; /* or DOUBLES */
} knobs[KNOB_COUNT] = {
    [KNOB_ENGINE_MHZ] = {"engine_mhz", 30, 400, 10},
    [KNOB_TCK_NS] = {"tCK_ns", 2.5, 6.6, 100},
    [KNOB_LATENCY_CLOCKS] = {"latency_clocks", 0, 400, 1},
    [KNOB_BURST_BYTES] = {"burst_bytes", 16, 1024, DOUBLES},
    [KNOB_FIFO_BYTES] = {"fifo_bytes", 64, 4096, 1.0 / 32},
    [KNOB_OPEN_BURSTS] = {"open_bursts", 1, PORT_BURSTS_MAX, 1},
    [KNOB_GRANT_BURSTS] = {"grant_bursts", 1, 16, 1},
    [KNOB_QUEUE_BURSTS] = {"queue_bursts", 1, SDRAM_QUEUE_MAX, 1},
    [KNOB_PART] = {PROFILE_PART_KEY, 0, 0, 1},
    [KNOB_BUS_BITS] = {"bus_bits", 16, 128, DOUBLES},
    [KNOB_BL] = {"BL", 2, 8, DOUBLES},
    [KNOB_BANK_MAP] = {"bank_map", BANK_MAP_PLAIN, BANK_MAP_XOR, 1},
};

const char *knob_name(enum knob knob)
{
    return knobs[knob].name;
}

bool knob_is_choice(enum knob knob)
{
    return knob == KNOB_PART || knob == KNOB_BANK_MAP;
}

bool knob_doubles(enum knob knob)
{
    return knobs[knob].steps_per_unit == DOUBLES;
}

bool points_are_identical(const struct point *a, const struct point *b)
{
    for (enum knob knob = 0; knob < KNOB_COUNT; knob++)
        if (a->of[knob] != b->of[knob] || !signbit(a->of[knob]) != !signbit(b->of[knob]))
            return false;
    return true;
}

bool space_init(struct space *space, const struct camera *camera, struct error *error)
{
    const struct embedded_file *file;

    *space = (struct space){.camera = *camera};
    while (space->part_count < PARTS_MAX && (file = builtin_nth(BUILTIN_PART, space->part_count))) {
        struct camera with_part = {0};
        char name[BUILTIN_NAME_SIZE];

        builtin_name(file, name);
        if (!part_load(name, &with_part, error))
            return false;
        space->parts[space->part_count++] = with_part.sdram;
    }
    for (enum knob knob = 0; knob < KNOB_COUNT; knob++) {
        space->low.of[knob] = knobs[knob].low;
        space->high.of[knob] = knobs[knob].high;
    }
    space->high.of[KNOB_PART] = (double)space->part_count - 1;
    return true;
}

struct knob_text space_format(const struct space *space, enum knob knob, double value)
{
    struct knob_text text;

    if (knob == KNOB_PART)
        snprintf(text.text, sizeof text.text, "%s", space->parts[(size_t)value].part);
    else if (knob_is_choice(knob))
        snprintf(text.text, sizeof text.text, "%s",
                 profile_key_find(knob_name(knob))->choices[(size_t)value]);
    else
        snprintf(text.text, sizeof text.text, "%g", fabs(value));
    return text;
}

static bool parse_value(const struct space *space, enum knob knob, const char *text, double *value,
                        struct error *error)
{
    const struct profile_key *key = profile_key_find(knob_name(knob));
    struct name_list choices = name_list_for(text);
    struct camera unused;

    if (!knob_is_choice(knob))
        return profile_key_parse(key, text, &unused, error) &&
               number_parse_decimal(text, key->low, key->high, value, error);
    for (size_t i = 0; i < (key ? COUNT_OF(key->choices) : space->part_count); i++) {
        *value = (double)i;
        if (name_list_offer(&choices, key ? key->choices[i] : space->parts[i].part))
            return true;
    }
    return name_list_refuse(&choices, knob_name(knob), error);
}

bool space_limit(struct space *space, const char *key, const char *text, struct error *error)
{
    struct name_list keys = name_list_for(key);
    enum knob knob = 0;

    while (knob < KNOB_COUNT && !name_list_offer(&keys, knob_name(knob)))
        knob++;
    if (knob == KNOB_COUNT)
        return name_list_refuse(&keys, "key", error);

    const char *dots = knob_is_choice(knob) ? NULL : strstr(text, "..");
    double *low = &space->low.of[knob], *high = &space->high.of[knob];
    char first[256];
    snprintf(first, sizeof first, "%.*s", (int)(dots ? (size_t)(dots - text) : strlen(text)), text);
    return parse_value(space, knob, first, low, error) &&
           parse_value(space, knob, dots ? dots + 2 : text, high, error) &&
           (*low <= *high ||
            error_set(error, "%s runs backwards; put the lower value first", text));
}

static double nearest_step(enum knob knob, double value)
{
    double steps = knobs[knob].steps_per_unit, power = 1;

    if (steps != DOUBLES)
        return round(value * steps) / steps;
    while (1.42 * power < value)
        power *= 2;
    return power;
}

static void settle_knob(const struct space *space, struct point *point, enum knob knob)
{
    point->of[knob] =
        fmin(fmax(nearest_step(knob, point->of[knob]), space->low.of[knob]), space->high.of[knob]);
}

bool space_settle(const struct space *space, struct point *point)
{
    double *of = point->of;

    settle_knob(space, point, KNOB_PART);
    settle_knob(space, point, KNOB_BURST_BYTES);
    const struct sdram_config *part = &space->parts[(size_t)of[KNOB_PART]];
    double rated_ns = part->tCK_ps / 1000.0, least_BL = 2 * part->timings.tCCD;
    double least_fifo_bytes = of[KNOB_BURST_BYTES] + FIFO_SPARE_BYTES;

    of[KNOB_TCK_NS] = fmin(fmax(of[KNOB_TCK_NS], rated_ns), SLOWEST_CLOCK_FACTOR * rated_ns);
    of[KNOB_BL] = fmax(of[KNOB_BL], least_BL);
    of[KNOB_FIFO_BYTES] = fmax(of[KNOB_FIFO_BYTES], least_fifo_bytes);
    for (enum knob knob = 0; knob < KNOB_COUNT; knob++)
        settle_knob(space, point, knob);
    return of[KNOB_TCK_NS] >= rated_ns && of[KNOB_BL] >= least_BL &&
           of[KNOB_FIFO_BYTES] >= least_fifo_bytes;
}

void space_camera(const struct space *space, const struct point *point, struct camera *camera)
{
    const double *of = point->of;
    struct timing timing = {
        .engine_period_ps = (uint32_t)lround(1e6 / of[KNOB_ENGINE_MHZ]),
        .bus = {(uint32_t)of[KNOB_BURST_BYTES], (uint32_t)of[KNOB_FIFO_BYTES],
                (uint32_t)of[KNOB_OPEN_BURSTS], (uint32_t)of[KNOB_GRANT_BURSTS],
                (uint32_t)of[KNOB_QUEUE_BURSTS], (uint32_t)of[KNOB_LATENCY_CLOCKS],
                space->camera.bus.arbitration},
        .sdram = space->parts[(size_t)of[KNOB_PART]],
    };
    struct sdram_config *sdram = &timing.sdram;
    uint32_t refresh_interval_ps = sdram->timings.tREFI * sdram->tCK_ps;

    sdram->tCK_ps = (uint32_t)lround(1000 * of[KNOB_TCK_NS]);
    sdram->timings.tREFI = refresh_interval_ps / sdram->tCK_ps;
    sdram->bus_bits = (uint32_t)of[KNOB_BUS_BITS];
    sdram->BL = (uint32_t)of[KNOB_BL];
    sdram->bank_map = (enum sdram_bank_map)of[KNOB_BANK_MAP];
    sdram->tRFC_is_auto = density_refresh_ps(sdram, space->camera.ram_bytes) > 0;
    *camera = space->camera;
    camera_set_timing(camera, &timing);
}

bool space_own_design(const struct space *space, struct point *point)
{
    const struct camera *camera = &space->camera;
    size_t part = 0;

    while (part < space->part_count && strcasecmp(space->parts[part].part, camera->sdram.part) != 0)
        part++;
    *point = (struct point){{
        [KNOB_BURST_BYTES] = camera->bus.burst_bytes,
        [KNOB_FIFO_BYTES] = camera->bus.fifo_bytes,
        [KNOB_OPEN_BURSTS] = camera->bus.open_bursts,
        [KNOB_GRANT_BURSTS] = camera->bus.grant_bursts,
        [KNOB_QUEUE_BURSTS] = camera->bus.queue_bursts,
        [KNOB_PART] = (double)part,
        [KNOB_BUS_BITS] = camera->sdram.bus_bits,
        [KNOB_BL] = camera->sdram.BL,
        [KNOB_BANK_MAP] = camera->sdram.bank_map,
    }};
    for (enum knob knob = KNOB_FIRST_OF_DESIGN; knob < KNOB_COUNT; knob++)
        if (point->of[knob] < space->low.of[knob] || point->of[knob] > space->high.of[knob])
            return false;
    return true;
}
