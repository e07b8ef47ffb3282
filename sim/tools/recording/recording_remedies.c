/* Works each remedy out from the stages' loads, tries it, and searches if that was not enough. */
#include "sim/tools/recording/recording_remedies.h"

#include <math.h>

#include "sim/base/threads.h"
#include "sim/tools/recording/recording_scenario.h"

/* A job is eased by a factor: a card that much faster, or that many times fewer frames or pixels.
 */
#define LEAST_MARGIN  0.001
#define MOST_MARGIN   15
#define SEARCH_ROUNDS 8
/* With so many lines, a frame is a whole number of words in every mode. */
#define HEIGHT_STEP 8

struct search {
    const struct recording_job *job;
    const struct forecast *forecast;
    const atomic_int *stop;
    struct recording_remedy *remedies;
    atomic_int next_kind;
};

/* To four digits, so that it is easy to type. */
static double round_with(double (*rounding)(double), double value)
{
    double scale = pow(10, 3 - floor(log10(value)));
    return rounding(value * scale) / scale;
}

/* It keeps its shape, as far as whole groups of pixels allow. */
static struct pixel_size shrink(const struct recording_job *job, double ease)
{
    uint32_t group = format_group_pixels(job->format);
    double pixels = (double)job->crop.width * job->crop.height / ease;
    double width = fmax(floor(job->crop.width / sqrt(ease) / group), 1) * group;
    double height = fmin(pixels / width, job->crop.height);
    double step = height >= HEIGHT_STEP ? HEIGHT_STEP : 2;
    return (struct pixel_size){(uint32_t)width, (uint32_t)(fmax(floor(height / step), 1) * step)};
}

static struct recording_job eased(const struct recording_job *job, enum remedy_kind kind,
                                  double ease)
{
    struct recording_job changed = *job;
    if (kind == REMEDY_CARD)
        changed.card_mb_per_s =
            fmin(round_with(ceil, job->card_mb_per_s * ease), CARD_MB_PER_S_MAX);
    else if (kind == REMEDY_FPS)
        changed.fps = fmax(round_with(floor, job->fps / ease), FPS_MIN);
    else
        changed.crop = shrink(job, ease);
    return changed;
}

/* No less can help, since it only brings the load of the stages that it acts on down to 1. */
static double least_ease(const struct search *search, enum remedy_kind kind)
{
    const struct stage_rates *stages = search->forecast->stages;
    double load = fmax(stages[RECORDING_COPY].load, stages[RECORDING_CARD].load);
    if (kind == REMEDY_CARD)
        load = stages[RECORDING_CARD].needed_mb_per_s / search->job->card_mb_per_s;
    if (kind == REMEDY_FPS)
        load = fmax(load, stages[RECORDING_SENSOR].load);
    return fmax(load, 1);
}

/* Takes it as the remedy if it keeps up. */
static bool try_margin(struct search *search, enum remedy_kind kind, double margin)
{
    struct error unused;
    struct recording_job job = eased(search->job, kind, least_ease(search, kind) * (1 + margin));
    struct recording_trial *trial = recording_try(&job, search->stop, &unused);
    bool keeps_up = trial && trial->forecast.outlook == OUTLOOK_KEEPS_UP;
    recording_trial_destroy(trial);
    if (keeps_up)
        search->remedies[kind] = (struct recording_remedy){true, job};
    return keeps_up;
}

static void find_remedy(struct search *search, enum remedy_kind kind)
{
    double too_little = LEAST_MARGIN, enough = MOST_MARGIN;
    if (try_margin(search, kind, too_little) || !try_margin(search, kind, enough))
        return;
    for (int round = 0; round < SEARCH_ROUNDS; round++) {
        double middle = sqrt(too_little * enough);
        if (try_margin(search, kind, middle))
            enough = middle;
        else
            too_little = middle;
    }
}

static void take_remedies(void *context, unsigned thread)
{
    struct search *search = context;
    (void)thread;
    for (int kind; (kind = search->next_kind++) < REMEDY_COUNT;)
        find_remedy(search, (enum remedy_kind)kind);
}

void recording_find_remedies(const struct recording_job *job, const struct forecast *forecast,
                             const atomic_int *stop, struct recording_remedy remedies[REMEDY_COUNT])
{
    struct search search = {job, forecast, stop, remedies};
    for (int kind = 0; kind < REMEDY_COUNT; kind++)
        remedies[kind].exists = false;
    threads_run(REMEDY_COUNT, take_remedies, &search);
}
