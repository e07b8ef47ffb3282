/*
 * Measurements fix products of values, such as the bytes in flight over the delay. So many steps
 * change several values in a way that keeps such a product.
 */
#include "sim/tools/calibrate/moves.h"

#include <math.h>

/* A delay of 0 could not grow by a factor. */
#define LATENCY_OFFSET_CLOCKS 4

static double draw_knob(const struct space *space, enum knob knob, struct random *random)
{
    double low = space->low.of[knob], high = space->high.of[knob];

    if (knob_is_choice(knob))
        return low + random_below(random, (uint64_t)(high - low) + 1);
    /* Each factor is as likely as another, and a power of two at either end gets its full share. */
    double offset = knob == KNOB_LATENCY_CLOCKS ? LATENCY_OFFSET_CLOCKS : 0;
    double margin = knob_doubles(knob) ? 1.4 : 1;
    low = (low + offset) / margin;
    high = (high + offset) * margin;
    return low * pow(high / low, random_share(random)) - offset;
}

static double draw_clock_ns(const struct space *space, struct point *point, struct random *random)
{
    return space->parts[(size_t)point->of[KNOB_PART]].tCK_ps / 1000.0 *
           (1 + random_share(random) / 3);
}

struct point move_anywhere(const struct space *space, struct random *random)
{
    struct point point;

    for (enum knob knob = 0; knob < KNOB_COUNT; knob++)
        point.of[knob] = draw_knob(space, knob, random);
    point.of[KNOB_TCK_NS] = draw_clock_ns(space, &point, random);
    /* A small FIFO or few open bursts would hide every other value. */
    point.of[KNOB_FIFO_BYTES] =
        fmax(point.of[KNOB_FIFO_BYTES], draw_knob(space, KNOB_FIFO_BYTES, random));
    point.of[KNOB_OPEN_BURSTS] =
        fmax(point.of[KNOB_OPEN_BURSTS], draw_knob(space, KNOB_OPEN_BURSTS, random));
    return point;
}

/* Near 1, and up to 1 + `reach` or its inverse. Small steps are the likeliest. */
static double draw_factor(double reach, struct random *random)
{
    double share = random_share(random), factor = 1 + reach * (0.02 + share * share * share);
    return random_chance(random, 50) ? factor : 1 / factor;
}

static void scale_latency(struct point *point, double factor)
{
    double *clocks = &point->of[KNOB_LATENCY_CLOCKS];
    *clocks = (*clocks + LATENCY_OFFSET_CLOCKS) * factor - LATENCY_OFFSET_CLOCKS;
}

void move_tuning(struct point *point, struct random *random)
{
    double *of = point->of, factor = draw_factor(0.4, random);

    switch (random_below(random, 5)) {
    case 0:
        of[KNOB_ENGINE_MHZ] *= factor;
        scale_latency(point, factor);
        break;
    case 1:
        of[KNOB_TCK_NS] *= factor;
        break;
    case 2:
        of[KNOB_ENGINE_MHZ] *= factor;
        of[KNOB_TCK_NS] /= factor;
        break;
    case 3:
        of[KNOB_TCK_NS] *= factor;
        scale_latency(point, draw_factor(1, random));
        break;
    default:
        factor = draw_factor(2, random);
        scale_latency(point, factor);
        of[KNOB_LATENCY_CLOCKS] += factor > 1 ? 0.5 : -0.5;
    }
}

/* Another part, with the bus width and the clock that come nearest to the same peak speed. */
static void change_memory(const struct space *space, struct point *point, struct random *random)
{
    double *of = point->of;
    double bits_per_ns = of[KNOB_BUS_BITS] / of[KNOB_TCK_NS] * draw_factor(0.6, random);

    of[KNOB_PART] = draw_knob(space, KNOB_PART, random);
    of[KNOB_TCK_NS] = draw_clock_ns(space, point, random);
    of[KNOB_BUS_BITS] = bits_per_ns * of[KNOB_TCK_NS];
    space_settle(space, point);
    of[KNOB_TCK_NS] = of[KNOB_BUS_BITS] / bits_per_ns;
}

static void change_burst(struct point *point, struct random *random)
{
    double *of = point->of, factor = random_chance(random, 50) ? 2 : 0.5;

    of[KNOB_BURST_BYTES] *= factor;
    if (random_chance(random, 50))
        of[KNOB_GRANT_BURSTS] /= factor;
    if (random_chance(random, 30))
        of[KNOB_OPEN_BURSTS] /= factor;
    if (random_chance(random, 30))
        of[KNOB_FIFO_BYTES] += of[KNOB_BURST_BYTES] * (1 - 1 / factor);
}

/* The bytes in flight, with the delay that they hide. */
static void change_depth(struct point *point, struct random *random)
{
    double *of = point->of, factor = 1 + random_share(random);

    factor = random_chance(random, 50) ? factor : 1 / factor;
    if (random_chance(random, 80)) {
        double bursts = fmin(fmax(round(of[KNOB_OPEN_BURSTS] * factor), 1), PORT_BURSTS_MAX);
        factor = bursts == of[KNOB_OPEN_BURSTS] ? factor : bursts / of[KNOB_OPEN_BURSTS];
        of[KNOB_OPEN_BURSTS] = bursts;
    }
    if (random_chance(random, 80))
        of[KNOB_FIFO_BYTES] *= factor;
    scale_latency(point, factor * draw_factor(0.5, random));
}

static void change_one(const struct space *space, struct point *point, struct random *random)
{
    enum knob knob = KNOB_FIRST_OF_DESIGN + random_below(random, KNOB_COUNT - KNOB_FIRST_OF_DESIGN);
    double *value = &point->of[knob];
    bool grows = *value == space->low.of[knob] ||
                 (*value < space->high.of[knob] && random_chance(random, 50));

    if (random_chance(random, 30))
        *value = draw_knob(space, knob, random);
    else if (knob_doubles(knob))
        *value *= grows ? 2 : 0.5;
    else if (knob == KNOB_FIFO_BYTES)
        *value = *value * draw_factor(1, random) + (grows ? 32 : -32);
    else
        *value += grows ? 1 : -1;
}

/* The memory's values go together, and so do those of the bus. */
static void borrow(struct point *point, const struct point *other, struct random *random)
{
    bool takes_memory = random_chance(random, 40), takes_depth = random_chance(random, 40);

    for (enum knob knob = 0; knob < KNOB_COUNT; knob++) {
        bool is_memory = knob == KNOB_TCK_NS || knob == KNOB_PART || knob == KNOB_BUS_BITS;
        bool is_depth =
            knob == KNOB_LATENCY_CLOCKS || knob == KNOB_FIFO_BYTES || knob == KNOB_OPEN_BURSTS;
        if (is_memory ? takes_memory : is_depth ? takes_depth : random_chance(random, 40))
            point->of[knob] = other->of[knob];
    }
}

void move_design(const struct space *space, struct point *point, const struct point *other,
                 struct random *random)
{
    do {
        uint32_t percent = random_below(random, 100);
        if (percent < 35)
            move_tuning(point, random);
        else if (percent < 65)
            change_one(space, point, random);
        else if (percent < 75)
            change_memory(space, point, random);
        else if (percent < 82)
            change_burst(point, random);
        else if (percent < 90)
            change_depth(point, random);
        else
            borrow(point, other, random);
        space_settle(space, point);
    } while (random_chance(random, 35));
}
