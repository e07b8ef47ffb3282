/* Searches for the most similar job that has a safe plan. */
#include "sim/tools/plan/nearest.h"

#include <stdlib.h>
#include <sys/param.h>

#include "sim/tools/plan/pixels.h"
#include "sim/tools/plan/tile_grid.h"

#define REACH        INT64_C(8) /* so many steps across, or down, complete a word */
#define ROUND_BYTES  65536
#define OVERRUN_COST (INT64_C(1) << 61)

struct search {
    const struct plan_job *wanted;
    const struct camera *camera;
    uint32_t flags;
    struct plan_job best;
    int64_t best_cost;
};

static bool has_plan(const struct plan_job *job, const struct camera *camera, uint32_t flags)
{
    struct plan plan;
    struct error ignored;
    return plan_find(job, camera, flags, &plan, &ignored);
}

unsigned nearest_mode(const struct plan_job *job, const struct camera *camera, uint32_t flags)
{
    for (unsigned mode = mode_of_flags(flags, camera->digic) / 2; mode >= 2; mode /= 2)
        if (has_plan(job, camera, mode_flags(mode)))
            return mode;
    return 0;
}

/* The bytes gained and lost. A job that may run past the user's buffer is the last resort. */
static int64_t cost_of(const int64_t *of, const int64_t *wanted)
{
    int64_t changed = llabs(of[MEASURE_WIDTH] - wanted[MEASURE_WIDTH]) * wanted[MEASURE_HEIGHT] +
                      llabs(of[MEASURE_HEIGHT] - wanted[MEASURE_HEIGHT]) * of[MEASURE_WIDTH] +
                      llabs(of[MEASURE_BYTES] - wanted[MEASURE_BYTES]);
    bool overruns =
        of[MEASURE_HEIGHT] > wanted[MEASURE_HEIGHT] || of[MEASURE_BYTES] > wanted[MEASURE_BYTES];
    return changed + (overruns ? OVERRUN_COST : 0);
}

static void consider(struct search *search, struct plan_job job)
{
    struct error ignored;
    bool is_empty = job.of[MEASURE_WIDTH] <= 0 && job.of[MEASURE_BYTES] <= 0;
    if (is_empty || MAX(job.of[MEASURE_HEIGHT], job.of[MEASURE_EVERY]) > MEASURE_MAX)
        return;
    int64_t cost = cost_of(job.of, search->wanted->of);
    if (cost >= search->best_cost || !job_complete(&job, &ignored))
        return;
    struct grid grid = grid_of_job(&job);
    if (grid_bytes(&grid) % mode_of_flags(search->flags, search->camera->digic) == 0 &&
        has_plan(&job, search->camera, search->flags)) {
        search->best = job;
        search->best_cost = cost;
    }
}

static int64_t round_down(int64_t value, int64_t unit)
{
    return value - value % unit;
}

static void search_linear(struct search *search, struct plan_job job)
{
    int64_t step = job.of[MEASURE_LINE] ? job.of[MEASURE_LINE] : 2;
    int64_t bytes = MIN(job.of[MEASURE_BYTES], search->camera->ram_bytes);
    const int64_t anchors[] = {round_down(bytes, step), round_down(bytes, step * ROUND_BYTES)};
    for (size_t i = 0; i < COUNT_OF(anchors); i++) {
        for (int64_t steps = -2 * REACH; steps <= 2 * REACH; steps++) {
            job.of[MEASURE_BYTES] = anchors[i] + steps * step;
            consider(search, job);
        }
    }
}

/* Heights that are multiples of this suit the shape. */
static int64_t least_lines(const struct plan_job *job)
{
    if (job->shape == SHAPE_DEINTERLEAVE)
        return job->of[MEASURE_EVERY];
    return job->shape == SHAPE_FLIP && job_is_bayer(job) ? 2 : 1;
}

/* Around the size that was wanted, and around whole blocks, one block and a full register. */
static void search_sizes(struct search *search, struct plan_job job)
{
    int64_t *of = job.of;
    unsigned digic = search->camera->digic;
    int64_t tiles = field_range(FIELD_XN, digic).high + 1;
    int64_t rows = field_range(FIELD_YN, digic).high + 1;
    int64_t step = pixels_step_bytes(&job), step_lines = least_lines(&job);
    int64_t across = MAX(step, of[MEASURE_STRIP_WIDTH] + of[MEASURE_BLOCK_WIDTH]);
    int64_t down = MAX(step_lines, of[MEASURE_BLOCK_HEIGHT] + of[MEASURE_EVERY]);
    int64_t width = round_down(MIN(of[MEASURE_WIDTH], search->camera->ram_bytes), step);
    int64_t lines_in_ram = search->camera->ram_bytes / of[MEASURE_PITCH] - of[MEASURE_Y];
    int64_t height = round_down(MIN(of[MEASURE_HEIGHT], lines_in_ram), step_lines);

    const int64_t widths[] = {width, round_down(width, across), across * tiles, across};
    const int64_t heights[] = {height, round_down(height, down), down * rows, down};
    for (size_t i = 0; i < COUNT_OF(widths) * COUNT_OF(heights); i++) {
        int64_t near_width = widths[i / COUNT_OF(heights)];
        int64_t near_height = heights[i % COUNT_OF(heights)];
        if (near_width > width || near_height > MAX(height, 0))
            continue;
        for (int64_t wider = -REACH; wider <= REACH; wider++) {
            for (int64_t taller = -REACH; taller <= REACH; taller++) {
                of[MEASURE_WIDTH] = near_width + step * wider;
                of[MEASURE_HEIGHT] = near_height + step_lines * taller;
                consider(search, job);
            }
        }
    }
}

static int64_t even_width(int64_t bytes)
{
    return bytes == 1 ? 2 : round_down(bytes, 2);
}

static void search_rectangles(struct search *search, const struct plan_job *job)
{
    struct plan_job even = *job;
    even.of[MEASURE_X] = round_down(job->of[MEASURE_X], 2);
    even.of[MEASURE_PITCH] = roundup(job->of[MEASURE_PITCH], 2);
    even.of[MEASURE_STRIP_WIDTH] = even_width(job->of[MEASURE_STRIP_WIDTH]);
    even.of[MEASURE_BLOCK_WIDTH] = even_width(job->of[MEASURE_BLOCK_WIDTH]);

    /* Of two jobs that differ equally the first stays, so the milder changes come first. */
    struct plan_job same_pitch = even;
    same_pitch.of[MEASURE_PITCH] = job->of[MEASURE_PITCH];
    search_sizes(search, same_pitch);
    search_sizes(search, even);

    int64_t whole_words = REACH * pixels_step_bytes(job);
    int64_t widest = round_down(field_range(FIELD_XA, search->camera->digic).high, whole_words);
    even.of[MEASURE_STRIP_WIDTH] = MIN(even.of[MEASURE_STRIP_WIDTH], widest);
    even.of[MEASURE_BLOCK_WIDTH] = MIN(even.of[MEASURE_BLOCK_WIDTH], widest);
    search_sizes(search, even);

    /* The buffer may be too narrow for the job to fill one word. */
    even.of[MEASURE_PITCH] += whole_words;
    if (search->best_cost == INT64_MAX)
        search_sizes(search, even);
}

bool nearest_job(const struct plan_job *job, const struct camera *camera, uint32_t flags,
                 struct plan_job *nearest)
{
    struct search search = {job, camera, flags, *job, INT64_MAX};
    struct plan_job snapped = *job;
    pixels_snap(&snapped);
    if (job->shape == SHAPE_LINEAR)
        search_linear(&search, snapped);
    else
        search_rectangles(&search, &snapped);
    *nearest = search.best;
    return search.best_cost < INT64_MAX;
}
