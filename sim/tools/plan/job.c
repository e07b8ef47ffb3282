/* Reads a job, checks it and writes it out again. */
#include "sim/tools/plan/job.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "sim/base/suggest.h"
#include "sim/base/text/expression.h"
#include "sim/base/text/number.h"

#define ALL_SHAPES "crop, linear, flip, strips, macroblocks, skip and deinterleave"

#define WITH(measure) (1u << MEASURE_##measure)
#define PLACE         (WITH(PITCH) | WITH(X) | WITH(Y))
#define ACROSS        (WITH(PITCH) | WITH(X) | WITH(WIDTH) | WITH(STRIP_WIDTH) | WITH(BLOCK_WIDTH))
#define DOWN          (WITH(Y) | WITH(HEIGHT) | WITH(BLOCK_HEIGHT))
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
    {"deinterleave", SIZE | WITH(EVERY), PLACE | WITH(KEEP)},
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
    return error_set(error,
                     "unknown shape '%s'; the shapes are " ALL_SHAPES
                     ". For a whole video mode, use 'edmacsim plan recording'",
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

/* The length of the text before a closing "px", or 0 if there is none. */
static size_t length_before_px(const char *text)
{
    size_t length = strlen(text);
    while (length > 0 && text[length - 1] == ' ')
        length--;
    return length > 2 && strncasecmp(text + length - 2, "px", 2) == 0 ? length - 2 : 0;
}

static int64_t least_of(enum measure measure)
{
    return measure == MEASURE_X || measure == MEASURE_Y ? 0 : 1;
}

static bool read_pixels(struct plan_job *job, enum measure measure, const char *text,
                        struct error *error)
{
    bool is_across = ACROSS >> measure & 1;
    if (is_across && !job->format)
        return error_set(error, "pixels need a format, such as --format raw14 or --format uyvy");

    char *number = strndup(text, length_before_px(text));
    if (!number)
        return error_set(error, "out of memory");
    int64_t pixels;
    bool is_read = number_parse_integer(number, least_of(measure), MEASURE_MAX / 2, &pixels, error);
    free(number);
    if (!is_read)
        return false;
    job->of[measure] = is_across ? pixels * job->format->pixel_bits / 8 : pixels;
    job->in_pixels[measure] = is_across;
    return true;
}

bool job_read_measure(struct plan_job *job, enum measure measure, const char *text,
                      struct error *error)
{
    if (!shape_takes(job->shape, measure))
        return error_set(error, "%s does not take it; see 'edmacsim plan --help'",
                         shape_name(job->shape));
    if ((ACROSS | DOWN) >> measure & 1 && length_before_px(text) > 0)
        return read_pixels(job, measure, text, error);
    if (measure != MEASURE_BYTES)
        return number_parse_integer(text, least_of(measure), MEASURE_MAX, &job->of[measure], error);

    uint64_t bytes;
    if (!number_parse_bytes(text, 1, MEASURE_MAX, &bytes, error))
        return false;
    job->of[measure] = (int64_t)bytes;
    return true;
}

/* The one at which --load-image lays out a picture of that width. */
static void set_usual_pitch(struct plan_job *job)
{
    int64_t width = job->of[MEASURE_WIDTH], least = job->format ? job->format->usual_pitch : 0;
    job->of[MEASURE_PITCH] = MAX(width, least);
    job->in_pixels[MEASURE_PITCH] = job->in_pixels[MEASURE_WIDTH];
}

static bool check_needed_options(const struct plan_job *job, struct error *error)
{
    const int64_t *of = job->of;
    /* A crop with a forgotten pitch would be a plausible plan for the wrong bytes. */
    bool lacks_pitch = of[MEASURE_PITCH] == 0 && (job->shape == SHAPE_CROP || of[MEASURE_X] > 0);
    char missing[128] = "";
    size_t length = 0;
    for (enum measure measure = 0; measure < MEASURE_COUNT; measure++)
        if (shapes[job->shape].needed >> measure & 1 && of[measure] <= 0)
            length += (size_t)snprintf(missing + length, sizeof(missing) - length, "%s--%s",
                                       length ? ", " : "", measure_name(measure));
    if (lacks_pitch)
        return error_set(
            error, "%s%s needs %s%s--pitch, the bytes from one line of the buffer to the next",
            shape_name(job->shape), job->shape == SHAPE_CROP ? "" : " with --x", missing,
            length ? " and " : "");
    return length == 0 || error_set(error, "%s needs %s; see 'edmacsim plan --help'",
                                    shape_name(job->shape), missing);
}

bool job_complete(struct plan_job *job, struct error *error)
{
    int64_t *of = job->of;
    if (of[MEASURE_WIDTH] == 0 && of[MEASURE_PITCH] > of[MEASURE_X]) {
        of[MEASURE_WIDTH] = of[MEASURE_PITCH] - of[MEASURE_X];
        job->in_pixels[MEASURE_WIDTH] = job->in_pixels[MEASURE_PITCH];
    }
    if (!check_needed_options(job, error))
        return false;
    if (of[MEASURE_PITCH] == 0)
        set_usual_pitch(job);
    if (shape_takes(job->shape, MEASURE_KEEP) && of[MEASURE_KEEP] == 0)
        of[MEASURE_KEEP] = 1;

    if (of[MEASURE_X] + of[MEASURE_WIDTH] > of[MEASURE_PITCH])
        return error_set(error, "%s plus %s is more than %s, so the rectangle leaves its line; %s",
                         job_option(job, MEASURE_X).text, job_option(job, MEASURE_WIDTH).text,
                         job_option(job, MEASURE_PITCH).text,
                         job->format ? "a number without 'px' is bytes" : "all three are in bytes");
    if (of[MEASURE_KEEP] > of[MEASURE_EVERY])
        return error_set(error,
                         "--keep %" PRId64 " is more than --every %" PRId64
                         "; --every counts the kept lines and the skipped ones",
                         of[MEASURE_KEEP], of[MEASURE_EVERY]);
    return true;
}

bool job_is_bayer(const struct plan_job *job)
{
    return job->format && format_is_bayer(job->format);
}

/* No pixel is smaller than a byte, so this undoes the rounding down. */
int64_t job_pixels(const struct plan_job *job, enum measure measure)
{
    return howmany(8 * job->of[measure], job->format->pixel_bits);
}

struct job_text job_option(const struct plan_job *job, enum measure measure)
{
    struct job_text result;
    bool in_pixels = job->format && job->in_pixels[measure];
    snprintf(result.text, sizeof(result.text), "--%s %" PRId64 "%s", measure_name(measure),
             in_pixels ? job_pixels(job, measure) : job->of[measure], in_pixels ? "px" : "");
    return result;
}

struct job_text job_format(const struct plan_job *job)
{
    struct job_text result;
    char *out = stpcpy(result.text, shape_name(job->shape));
    if (job->format)
        out = stpcpy(stpcpy(out, " --format "), job->format->name);
    for (enum measure measure = 0; measure < MEASURE_COUNT; measure++)
        if (job->of[measure] != 0)
            out = stpcpy(stpcpy(out, " "), job_option(job, measure).text);
    return result;
}

struct job_text job_changes(const struct plan_job *before, const struct plan_job *after)
{
    const char *names[MEASURE_COUNT];
    size_t count = 0;
    for (enum measure measure = 0; measure < MEASURE_COUNT; measure++)
        if (before->of[measure] != after->of[measure] ||
            before->in_pixels[measure] != after->in_pixels[measure])
            names[count++] = measure_name(measure);

    struct job_text result = {""};
    char *out = result.text;
    for (size_t i = 0; i < count; i++) {
        const char *joint = i + 1 < count ? ", " : " and ";
        out += sprintf(out, "%s--%s", i == 0 ? "" : joint, names[i]);
    }
    return result;
}
