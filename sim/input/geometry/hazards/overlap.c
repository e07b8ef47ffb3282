/*
 * Two lines share a byte when the distance between their starts falls in a window. That distance is
 * a sum of strides times bounded whole numbers, so this is a small knapsack problem. The search
 * always tries the number that has the fewest possible values; for the regular layouts of real
 * transfers, that is one or two.
 */
#include "sim/input/geometry/hazards/overlap.h"

#include <stdbool.h>
#include <stdlib.h>

#include "models/min_max.h"

#define TERMS_MAX  (2 * AXIS_COUNT + 1)
#define ALIAS_TERM (TERMS_MAX - 1)

struct interval {
    int64_t low, high; /* both inclusive */
};

struct term {
    int64_t stride;
    struct interval factors;
    int64_t factor; /* in the solution */
};

struct search {
    int64_t period;
    int64_t steps;
    struct term terms[TERMS_MAX];
};

static int64_t floor_divide(int64_t a, int64_t positive)
{
    return a / positive - (a % positive < 0);
}

static int64_t common_divisor(int64_t a, int64_t b)
{
    return b == 0 ? llabs(a) : common_divisor(b, a % b);
}

/* The whole numbers whose product with `stride` lies in the window. */
static struct interval divide_window(struct interval window, int64_t stride)
{
    if (stride < 0)
        return divide_window((struct interval){-window.high, -window.low}, -stride);
    return (struct interval){-floor_divide(-window.low, stride), floor_divide(window.high, stride)};
}

static struct interval term_reach(const struct term *term)
{
    int64_t a = term->factors.low * term->stride, b = term->factors.high * term->stride;
    return (struct interval){min_i64(a, b), max_i64(a, b)};
}

/* The factors that leave the window within reach of the other terms. */
static struct interval possible_factors(const struct term *term, struct interval total_reach,
                                        struct interval window)
{
    struct interval own = term_reach(term);
    window.low -= total_reach.high - own.high;
    window.high -= total_reach.low - own.low;
    struct interval factors = divide_window(window, term->stride);
    return (struct interval){max_i64(factors.low, term->factors.low),
                             min_i64(factors.high, term->factors.high)};
}

/* Picks factors for the terms in the set `open`, so that their sum lies in the window. */
static enum overlap_verdict solve(struct search *search, unsigned open, struct interval window)
{
    if (!open)
        return window.low <= 0 && window.high >= 0 ? OVERLAP_FOUND : OVERLAP_NONE;

    struct interval reach = {0, 0};
    int64_t divisor = 0;
    for (unsigned set = open; set; set &= set - 1) {
        const struct term *term = &search->terms[__builtin_ctz(set)];
        reach.low += term_reach(term).low;
        reach.high += term_reach(term).high;
        divisor = common_divisor(term->stride, divisor);
        search->steps--;
    }
    struct interval multiples = divide_window(window, divisor);
    if (multiples.low > multiples.high)
        return OVERLAP_NONE;

    int chosen = -1;
    struct interval tries = {0, 0};
    for (unsigned set = open; set; set &= set - 1) {
        struct interval factors =
            possible_factors(&search->terms[__builtin_ctz(set)], reach, window);
        if (chosen < 0 || factors.high - factors.low < tries.high - tries.low) {
            chosen = __builtin_ctz(set);
            tries = factors;
        }
    }

    struct term *term = &search->terms[chosen];
    for (term->factor = tries.low; term->factor <= tries.high; term->factor++) {
        if (search->steps-- < 0)
            return OVERLAP_UNKNOWN;
        int64_t sum = term->factor * term->stride;
        enum overlap_verdict verdict = solve(
            search, open & ~(1u << chosen), (struct interval){window.low - sum, window.high - sum});
        if (verdict != OVERLAP_NONE)
            return verdict;
    }
    return OVERLAP_NONE;
}

/* Adds the term for aliases, settles the terms that leave no choice, and solves for the rest. */
static enum overlap_verdict solve_all(struct search *search, struct interval window)
{
    struct interval reach = {0, 0};
    for (int i = 0; i < ALIAS_TERM; i++) {
        reach.low += term_reach(&search->terms[i]).low;
        reach.high += term_reach(&search->terms[i]).high;
    }
    struct interval gap = {window.low - reach.high, window.high - reach.low};
    struct term *alias = &search->terms[ALIAS_TERM];
    *alias = (struct term){.stride = search->period};
    if (search->period)
        alias->factors = divide_window(gap, search->period);
    if (search->period ? alias->factors.low > alias->factors.high : gap.low > 0 || gap.high < 0)
        return OVERLAP_NONE;

    unsigned open = 0;
    for (int i = 0; i < TERMS_MAX; i++) {
        struct term *term = &search->terms[i];
        term->factor = term->factors.low;
        if (term->stride != 0 && term->factors.low < term->factors.high) {
            open |= 1u << i;
        } else {
            window.low -= term->factor * term->stride;
            window.high -= term->factor * term->stride;
        }
    }
    return solve(search, open, window);
}

/* The shortest stride that reaches the same bytes, which keeps the search short. */
static int64_t shortest_stride(const struct search *search, int64_t stride)
{
    int64_t period = search->period;
    return period ? stride - period * floor_divide(stride + period / 2, period) : stride;
}

/* The solution in the first AXIS_COUNT terms, as a byte of `first`. */
static struct overlap describe(const struct search *search, const struct lattice *first,
                               struct interval window)
{
    int64_t sum = 0;
    for (int i = 0; i < TERMS_MAX; i++)
        sum += search->terms[i].factor * search->terms[i].stride;

    struct overlap overlap = {.verdict = OVERLAP_FOUND, .address = first->start};
    for (enum axis axis = 0; axis < AXIS_COUNT; axis++) {
        int64_t index = max_i64(search->terms[axis].factor, 0);
        overlap.address += index * first->axes[axis].stride;
        overlap.place[axis] = first->axes[axis].first + (uint32_t)index;
    }
    overlap.address += max_i64(first->bytes - 1 - (sum - window.low), 0);
    return overlap;
}

/* Solves with the terms as they stand, and keeps the more definite answer in `result`. */
static void try_terms(struct search *search, const struct lattice *first,
                      const struct lattice *second, struct overlap *result)
{
    if (result->verdict == OVERLAP_FOUND)
        return;
    int64_t distance = second->start - first->start;
    struct interval window = {distance - first->bytes + 1, distance + second->bytes - 1};
    enum overlap_verdict verdict = solve_all(search, window);
    if (verdict == OVERLAP_FOUND)
        *result = describe(search, first, window);
    else if (verdict == OVERLAP_UNKNOWN)
        result->verdict = verdict;
}

static void try_pair(struct search *search, const struct lattice *first,
                     const struct lattice *second, struct overlap *result)
{
    for (enum axis axis = 0; axis < AXIS_COUNT; axis++) {
        const struct lattice_axis *own = &first->axes[axis], *other = &second->axes[axis];
        search->terms[axis] =
            (struct term){shortest_stride(search, own->stride), {0, own->count - 1}, 0};
        search->terms[AXIS_COUNT + axis] =
            (struct term){shortest_stride(search, -other->stride), {0, other->count - 1}, 0};
    }
    try_terms(search, first, second, result);
}

/* Two lines of one lattice: the factors are differences, and `leading` is the last that is not 0.
 */
static void try_alone(struct search *search, const struct lattice *lattice, enum axis leading,
                      struct overlap *result)
{
    if (lattice->axes[leading].count < 2)
        return;
    for (enum axis axis = 0; axis < AXIS_COUNT; axis++) {
        int64_t most = axis <= leading ? lattice->axes[axis].count - 1 : 0;
        search->terms[axis] = (struct term){shortest_stride(search, lattice->axes[axis].stride),
                                            {axis == leading ? 1 : -most, most},
                                            0};
        search->terms[AXIS_COUNT + axis] = (struct term){0};
    }
    try_terms(search, lattice, lattice, result);
}

struct overlap overlap_between(const struct lattices *first, const struct lattices *second,
                               int64_t period, int64_t steps)
{
    struct search search = {.period = period, .steps = steps};
    struct overlap result = {.verdict = OVERLAP_NONE};
    for (size_t i = 0; i < first->count; i++)
        for (size_t j = 0; j < second->count; j++)
            try_pair(&search, &first->items[i], &second->items[j], &result);
    return result;
}

struct overlap overlap_within(const struct lattices *lattices, int64_t period, int64_t steps)
{
    struct search search = {.period = period, .steps = steps};
    struct overlap result = {.verdict = OVERLAP_NONE};
    for (size_t i = 0; i < lattices->count; i++) {
        for (enum axis leading = 0; leading < AXIS_COUNT; leading++)
            try_alone(&search, &lattices->items[i], leading, &result);
        for (size_t j = 0; j < i; j++)
            try_pair(&search, &lattices->items[i], &lattices->items[j], &result);
    }
    return result;
}
