/* Checks a job against its pixel format, and mends one that does not fit it. */
#include "sim/tools/plan/pixels.h"

#include <inttypes.h>
#include <sys/param.h>

#define BAYER_LINES "Raw lines come in pairs, red-green above green-blue, so "

static int64_t group_bytes(const struct pixel_format *format)
{
    return format_line_bytes(format, format_group_pixels(format));
}

int64_t pixels_step_bytes(const struct plan_job *job)
{
    return job->format ? roundup(group_bytes(job->format), 2) : 2;
}

static bool cuts_a_group(const struct plan_job *job, enum measure measure)
{
    /* A pitch in bytes is a fact about the buffer, whose lines may end in unused bytes. */
    bool is_free = measure == MEASURE_PITCH && !job->in_pixels[measure];
    return !is_free && job->of[measure] % group_bytes(job->format) != 0;
}

static const char *advice_on(const struct plan_job *job, enum measure measure)
{
    if (measure == MEASURE_PITCH)
        return ". If the lines are padded, give the pitch in bytes";
    return job->in_pixels[measure] ? "" : ". A number without 'px' is bytes";
}

static bool check_groups(const struct plan_job *job, struct error *error)
{
    static const enum measure cuts[] = {MEASURE_X, MEASURE_WIDTH, MEASURE_STRIP_WIDTH,
                                        MEASURE_BLOCK_WIDTH, MEASURE_PITCH};
    const struct pixel_format *format = job->format;
    for (size_t i = 0; i < COUNT_OF(cuts); i++)
        if (cuts_a_group(job, cuts[i]))
            return error_set(error,
                             "%s would cut a group of pixels. %s packs %u pixels into %" PRId64
                             " bytes, and a line can be cut only between such groups%s",
                             job_option(job, cuts[i]).text, format->name,
                             format_group_pixels(format), group_bytes(format),
                             advice_on(job, cuts[i]));
    return true;
}

static bool skips_odd_lines(const struct plan_job *job)
{
    const int64_t *of = job->of;
    return job->shape == SHAPE_SKIP && (of[MEASURE_EVERY] - of[MEASURE_KEEP]) % 2 != 0;
}

static bool parts_pairs(const struct plan_job *job)
{
    const int64_t *of = job->of;
    return job->shape == SHAPE_DEINTERLEAVE &&
           (of[MEASURE_KEEP] % 2 != 0 || of[MEASURE_EVERY] % 2 != 0);
}

static bool check_bayer_order(const struct plan_job *job, struct error *error)
{
    static const enum measure in_pairs[] = {MEASURE_Y, MEASURE_BLOCK_HEIGHT};
    for (size_t i = 0; i < COUNT_OF(in_pairs); i++)
        if (job->of[in_pairs[i]] % 2 != 0)
            return error_set(error, "%s would swap the colours. " BAYER_LINES "it must be even",
                             job_option(job, in_pairs[i]).text);
    if (job->shape == SHAPE_FLIP && job->of[MEASURE_HEIGHT] % 2 != 0)
        return error_set(error, "%s is odd. " BAYER_LINES "a flip moves whole pairs",
                         job_option(job, MEASURE_HEIGHT).text);
    if (skips_odd_lines(job) || parts_pairs(job))
        return error_set(error, "%s %s would mix up the colours. " BAYER_LINES "%s",
                         job_option(job, MEASURE_KEEP).text, job_option(job, MEASURE_EVERY).text,
                         parts_pairs(job) ? "both numbers must be even"
                                          : "an even number of lines must be skipped");
    return true;
}

bool pixels_check(const struct plan_job *job, struct error *error)
{
    return !job->format ||
           (check_groups(job, error) && (!job_is_bayer(job) || check_bayer_order(job, error)));
}

/* Half way goes down. */
static int64_t nearest_multiple(int64_t value, int64_t unit)
{
    return (value + (unit - 1) / 2) / unit * unit;
}

static void snap_to_groups(struct plan_job *job)
{
    int64_t *of = job->of, step = pixels_step_bytes(job);
    if (cuts_a_group(job, MEASURE_PITCH)) {
        /* As --load-image lays out a picture of that width. */
        int64_t bits = job_pixels(job, MEASURE_PITCH) * job->format->pixel_bits;
        of[MEASURE_PITCH] = roundup(howmany(bits, 8), job->format->word_bytes);
        job->in_pixels[MEASURE_PITCH] = false;
    }

    int64_t x = nearest_multiple(of[MEASURE_X], step);
    bool leaves_line = x > of[MEASURE_X] && x + of[MEASURE_WIDTH] > of[MEASURE_PITCH];
    of[MEASURE_X] = leaves_line ? x - step : x;
    for (enum measure width = MEASURE_STRIP_WIDTH; width <= MEASURE_BLOCK_WIDTH; width++)
        if (of[width] > 0)
            of[width] = MAX(step, nearest_multiple(of[width], step));
}

static void snap_to_line_pairs(struct plan_job *job)
{
    int64_t *of = job->of;
    of[MEASURE_Y] -= of[MEASURE_Y] % 2;
    of[MEASURE_BLOCK_HEIGHT] += of[MEASURE_BLOCK_HEIGHT] % 2;

    /* The period of interleaved lines is a fact about the buffer, so it stays if it can. */
    if (parts_pairs(job) && of[MEASURE_EVERY] % 2 == 0 && of[MEASURE_EVERY] > 2) {
        of[MEASURE_KEEP] += of[MEASURE_KEEP] == 1 ? 1 : -1;
    } else if (parts_pairs(job) || skips_odd_lines(job)) {
        of[MEASURE_KEEP] *= 2;
        of[MEASURE_EVERY] *= 2;
    }
}

void pixels_snap(struct plan_job *job)
{
    if (job->format)
        snap_to_groups(job);
    if (job_is_bayer(job))
        snap_to_line_pairs(job);
}
