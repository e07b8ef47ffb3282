/* Checks a job and gives its sizes. */
#include "sim/tools/plan/job.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "sim/base/suggest.h"
#include "sim/base/text/expression.h"

#define ALL_SHAPES "crop, linear, flip, strips, macroblocks and skip"

#define WITH(measure) (1u << MEASURE_##measure)
#define PLACE         (WITH(PITCH) | WITH(X) | WITH(Y))
#define SIZE          (WITH(WIDTH) | WITH(HEIGHT))

static const struct {
    const char *name;
    unsigned needed, optional;
} shapes[SHAPE_COUNT] = {
    {"crop", SIZE, PLACE},
    {"linear", WITH(BYTES), WITH(LINE)},
    {"flip", SIZE, PLACE},
    {"strips", SIZE | WITH(STRIP_WIDTH), PLACE},
    {"macroblocks", SIZE | WITH(BLOCK_WIDTH) | WITH(BLOCK_HEIGHT), PLACE},
    {"skip", SIZE | WITH(EVERY), PLACE | WITH(KEEP)},
};

const char *shape_name(enum shape shape)
{
    return shapes[shape].name;
}

bool shape_parse(const char *name, enum shape *shape, struct error *error)
{
    struct suggestion suggestion = {.typed = name};
    for (*shape = 0; *shape < SHAPE_COUNT; ++*shape) {
        if (strcasecmp(name, shape_name(*shape)) == 0)
            return true;
        suggestion_offer(&suggestion, shape_name(*shape));
    }
    if (suggestion.best)
        return error_set(error, "unknown shape '%s'; did you mean %s? The shapes are " ALL_SHAPES,
                         name, suggestion.best);
    return error_set(error, "unknown shape '%s'; the shapes are " ALL_SHAPES,
                     excerpt_of(name).text);
}

bool shape_takes(enum shape shape, enum measure measure)
{
    return (shapes[shape].needed | shapes[shape].optional) >> measure & 1;
}

const char *measure_name(enum measure measure)
{
    static const char *const names[MEASURE_COUNT] = {
        "pitch",        "x",    "y",     "width", "height", "strip-width", "block-width",
        "block-height", "keep", "every", "bytes", "line",
    };
    return names[measure];
}

bool job_complete(struct plan_job *job, struct error *error)
{
    int64_t *of = job->of;
    if (of[MEASURE_WIDTH] == 0 && of[MEASURE_PITCH] > of[MEASURE_X])
        of[MEASURE_WIDTH] = of[MEASURE_PITCH] - of[MEASURE_X];
    for (enum measure measure = 0; measure < MEASURE_COUNT; measure++)
        if (shapes[job->shape].needed >> measure & 1 && of[measure] <= 0)
            return error_set(error, "%s needs --%s; see 'edmacsim plan --help'",
                             shape_name(job->shape), measure_name(measure));

    /* A crop with a forgotten pitch would be a plausible plan for the wrong bytes. */
    if (of[MEASURE_PITCH] == 0 && (job->shape == SHAPE_CROP || of[MEASURE_X] > 0))
        return error_set(error,
                         "%s needs --pitch, the bytes from one line of the buffer to the next",
                         job->shape == SHAPE_CROP ? "crop" : "--x");
    if (of[MEASURE_PITCH] == 0)
        of[MEASURE_PITCH] = of[MEASURE_WIDTH];
    if (job->shape == SHAPE_SKIP && of[MEASURE_KEEP] == 0)
        of[MEASURE_KEEP] = 1;

    if (of[MEASURE_X] + of[MEASURE_WIDTH] > of[MEASURE_PITCH])
        return error_set(error,
                         "--x %" PRId64 " plus --width %" PRId64 " is more than --pitch %" PRId64
                         ", so the rectangle leaves its line; all three are in bytes",
                         of[MEASURE_X], of[MEASURE_WIDTH], of[MEASURE_PITCH]);
    if (of[MEASURE_KEEP] > of[MEASURE_EVERY])
        return error_set(error,
                         "--keep %" PRId64 " is more than --every %" PRId64
                         "; --every counts the kept lines and the skipped ones",
                         of[MEASURE_KEEP], of[MEASURE_EVERY]);
    return true;
}

struct job_text job_format(const struct plan_job *job)
{
    struct job_text result;
    char *out = stpcpy(result.text, shape_name(job->shape));
    for (enum measure measure = 0; measure < MEASURE_COUNT; measure++)
        if (job->of[measure] != 0)
            out += sprintf(out, " --%s %" PRId64, measure_name(measure), job->of[measure]);
    return result;
}
