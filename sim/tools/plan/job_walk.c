/* Walks the bytes of a job in their order, without a geometry. */
#include "sim/tools/plan/job_walk.h"

#include <sys/param.h>

/* Most shapes go once through their rectangle in blocks, perhaps only one. */
struct block {
    int64_t width, height;
    int64_t kept_lines;
};

static struct block block_of(const struct plan_job *job)
{
    const int64_t *of = job->of;
    switch (job->shape) {
    case SHAPE_STRIPS:
        return (struct block){of[MEASURE_STRIP_WIDTH], of[MEASURE_HEIGHT], of[MEASURE_HEIGHT]};
    case SHAPE_MACROBLOCKS:
        return (struct block){of[MEASURE_BLOCK_WIDTH], of[MEASURE_BLOCK_HEIGHT],
                              of[MEASURE_BLOCK_HEIGHT]};
    case SHAPE_SKIP:
        return (struct block){of[MEASURE_WIDTH], of[MEASURE_EVERY], of[MEASURE_KEEP]};
    default:
        return (struct block){of[MEASURE_WIDTH], of[MEASURE_HEIGHT], of[MEASURE_HEIGHT]};
    }
}

static struct job_run run_on_line(const struct job_walk *walk, int64_t line, int64_t bytes)
{
    const int64_t *of = walk->job->of;
    return (struct job_run){(of[MEASURE_Y] + line) * of[MEASURE_PITCH] + of[MEASURE_X] + walk->left,
                            bytes};
}

static bool next_deinterleaved(struct job_walk *walk, struct job_run *run)
{
    const int64_t *of = walk->job->of;
    if (walk->line == of[MEASURE_KEEP] || walk->parted + walk->line == of[MEASURE_EVERY]) {
        walk->line = 0;
        walk->top += of[MEASURE_EVERY];
    }
    if (walk->top + walk->parted + walk->line >= of[MEASURE_HEIGHT]) {
        walk->line = walk->top = 0;
        walk->parted += of[MEASURE_KEEP];
    }
    if (walk->parted >= MIN(of[MEASURE_EVERY], of[MEASURE_HEIGHT]))
        return false;
    *run = run_on_line(walk, walk->top + walk->parted + walk->line++, of[MEASURE_WIDTH]);
    return true;
}

bool job_walk_next(struct job_walk *walk, struct job_run *run)
{
    const int64_t *of = walk->job->of;
    if (walk->job->shape == SHAPE_LINEAR) {
        *run = (struct job_run){0, of[MEASURE_BYTES]};
        return walk->line++ == 0;
    }
    if (walk->job->shape == SHAPE_DEINTERLEAVE)
        return next_deinterleaved(walk, run);

    struct block block = block_of(walk->job);
    if (walk->line == block.kept_lines || walk->top + walk->line == of[MEASURE_HEIGHT]) {
        walk->line = 0;
        walk->left += block.width;
    }
    if (walk->left >= of[MEASURE_WIDTH]) {
        walk->left = 0;
        walk->top += block.height;
    }
    if (walk->top >= of[MEASURE_HEIGHT])
        return false;

    int64_t line = walk->top + walk->line++;
    if (walk->job->shape == SHAPE_FLIP)
        line = of[MEASURE_HEIGHT] - 1 - line;
    if (walk->job->shape == SHAPE_FLIP && job_is_bayer(walk->job))
        line += line % 2 == 0 ? 1 : -1; /* each pair keeps its order */
    *run = run_on_line(walk, line, MIN(block.width, of[MEASURE_WIDTH] - walk->left));
    return true;
}
