/* Fits the model of frames to a simulated run, lets it go on, and draws the verdict. */
#include "sim/run/forecast/forecast.h"

#include <math.h>
#include <stdlib.h>

#include "models/min_max.h"
#include "sim/run/forecast/far_drop.h"
#include "sim/run/forecast/fit.h"
#include "sim/run/forecast/look_ahead.h"

/* A load this near to 1 puts the drop so far off that the jitter of a few frames moves it. */
#define CLOSE_CALL         0.03
#define CLOSE_CALL_EFFORTS 8

struct work {
    struct pipeline pipeline;
    struct run_result sample;
};

static void list_stages(const struct flow *flow, struct forecast *forecast)
{
    const struct pipeline *pipeline = flow->pipeline;
    for (size_t i = 0; i < pipeline->stage_count; i++) {
        size_t speaker = pipeline->stages[i].speaker;
        const struct pipeline_master *it = &pipeline->masters[speaker];
        double frame_ps = flow_frame_ps(flow, speaker);
        forecast->lacks_a_stage |= it->period_ps > 0 && !isfinite(frame_ps);
        if (it->period_ps > 0 && isfinite(frame_ps))
            forecast->stages[forecast->stage_count++] = (struct stage_rates){
                .name = pipeline_stage_name(pipeline, i),
                .has_device = it->master.job && job_attachment(pipeline->scenario, it->master.job),
                .fps = 1e12 / it->period_ps,
                .needed_mb_per_s = it->bytes * 1e6 / it->period_ps,
                .available_mb_per_s = it->bytes * 1e6 / frame_ps,
                .load = frame_ps / it->period_ps,
            };
    }
}

const struct stage_rates *forecast_busiest_stage(const struct forecast *forecast)
{
    const struct stage_rates *busiest = NULL;
    for (size_t i = 0; i < forecast->stage_count; i++)
        if (!busiest || forecast->stages[i].load > busiest->load)
            busiest = &forecast->stages[i];
    return busiest;
}

static double seconds_before(const struct pipeline *pipeline, struct drop drop)
{
    return (double)drop.frame * pipeline->masters[drop.master].period_ps / 1e12;
}

/* The model knows nothing of RAM, and a few frames may not reach the last buffers of a ring. */
static void check_rings(const struct pipeline *pipeline, struct forecast *forecast)
{
    const struct scenario *scenario = pipeline->scenario;
    for (size_t i = 0; i < scenario->job_count; i++) {
        struct drop drop = {DROP_FAULT, i,
                            job_buffers_in_ram(&scenario->jobs[i], &scenario->camera)};
        if (pipeline->masters[i].goes_on && drop.frame < job_buffers(&scenario->jobs[i]) &&
            (forecast->drop.cause == DROP_NONE ||
             seconds_before(pipeline, drop) < seconds_before(pipeline, forecast->drop))) {
            forecast->drop = drop;
            forecast->verdict = VERDICT_BUS_ERROR;
        }
    }
}

static void extrapolate_drop(struct flow *flow, const struct run_result *sample,
                             struct forecast *forecast)
{
    struct drop *drop = &forecast->drop;
    *drop = flow->drop.cause != DROP_NONE ? flow->drop : far_drop_find(flow);
    /* Only the last of the frames that passed was spared the traffic of the next. */
    uint64_t passed = sample->frames[drop->master].finished;
    if (drop->cause != DROP_NONE) {
        drop->frame = max_u64(drop->frame + 1, passed) - 1;
        forecast->verdict = VERDICT_OVERFLOW;
    }
    check_rings(flow->pipeline, forecast);
}

static bool follow_flow(const struct work *work, struct forecast *forecast, struct error *error)
{
    struct flow *flow = flow_create(&work->pipeline);
    if (!flow)
        return error_set(error, "out of memory");
    fit_flow(flow, work->sample.frames);
    flow_run_long(flow);
    list_stages(flow, forecast);
    if (forecast->is_extrapolated)
        extrapolate_drop(flow, &work->sample, forecast);

    bool ok = !flow->mixes.has_failed;
    if (!ok)
        *error = flow->mixes.error;
    flow_destroy(flow);
    return ok;
}

static enum outlook outlook_of(const struct forecast *forecast)
{
    const struct stage_rates *busiest = forecast_busiest_stage(forecast);
    if (forecast->drop.cause == DROP_FAULT)
        return OUTLOOK_FAILS;
    return forecast->drop.cause != DROP_NONE || (busiest && busiest->load > 1)
               ? OUTLOOK_FALLS_BEHIND
               : OUTLOOK_KEEPS_UP;
}

static bool conclude(const struct work *work, struct forecast *forecast, struct error *error)
{
    const struct pipeline *pipeline = &work->pipeline;
    const struct run_result *sample = &work->sample;
    *forecast = (struct forecast){.verdict = sample->failure.verdict, .drop = sample->drop};
    forecast->is_extrapolated = forecast->verdict == VERDICT_PASS;
    for (size_t i = 0; i < pipeline->master_count; i++)
        if (pipeline->masters[i].master.period_ps)
            forecast->frames_simulated =
                max_u64(forecast->frames_simulated, sample->frames[i].finished);

    if (sample->drop.cause != DROP_FAULT && !follow_flow(work, forecast, error))
        return false;
    forecast->outlook = outlook_of(forecast);
    forecast->drop_seconds = seconds_before(pipeline, forecast->drop);
    return true;
}

static bool look_and_conclude(struct work *work, uint64_t effort, struct forecast *forecast,
                              struct error *error)
{
    return (work->sample.failure.verdict != VERDICT_PASS ||
            look_ahead(&work->pipeline, effort, &work->sample, error)) &&
           conclude(work, forecast, error);
}

/* A device's frames all take the same time. Those of a stage that the bus paces do not. */
static bool is_close_call(const struct forecast *forecast)
{
    const struct stage_rates *busiest = forecast_busiest_stage(forecast);
    return forecast->is_extrapolated && busiest && !busiest->has_device &&
           fabs(busiest->load - 1) < CLOSE_CALL;
}

bool forecast_make(const struct scenario *scenario, const struct run_result *result,
                   uint64_t look_ahead_effort, struct forecast *forecast, struct error *error)
{
    *forecast = (struct forecast){0};
    if (!scenario_has_frame_rate(scenario) || result->failure.verdict == VERDICT_INTERRUPTED)
        return true;
    struct work *work = malloc(sizeof(*work));
    if (!work)
        return error_set(error, "out of memory");
    pipeline_init(&work->pipeline, scenario);
    work->sample = *result;

    bool ok = look_and_conclude(work, look_ahead_effort, forecast, error) &&
              (!is_close_call(forecast) ||
               look_and_conclude(work, CLOSE_CALL_EFFORTS * look_ahead_effort, forecast, error));
    free(work);
    return ok;
}
