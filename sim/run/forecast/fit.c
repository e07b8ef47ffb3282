/*
 * Corrects each stage's speed until its frames take as long in the model as they did in the run.
 * A slower stage overlaps more with the others and slows them too, so a full step can overshoot
 * into a jam. A step that turns round is therefore halved, and the best pass is kept.
 */
#include "sim/run/forecast/fit.h"

#include <math.h>

#include "models/min_max.h"

#define PASSES_MAX  24
#define GOOD_ENOUGH 1e-6

struct stage_fit {
    double last_error, step_share;
    double best_correction;
};

/*
 * The logarithm of the model's time over the run's. One side of a copy may spend its time waiting
 * for the other, so the quicker side counts.
 */
static double error_of(const struct flow *flow, size_t stage, const struct master_frames *sample)
{
    double least_ps_per_work = INFINITY, error = 0;
    for (uint64_t left = flow->pipeline->stages[stage].members; left; left &= left - 1) {
        int i = __builtin_ctzll(left);
        uint64_t frames = min_u64(flow->masters[i].frame, sample[i].finished);
        double ps_per_work = flow->simulated_frame_ps[i] / flow->pipeline->masters[i].work;
        if (frames > 0 && flow->masters[i].busy_ps > 0 && ps_per_work < least_ps_per_work) {
            least_ps_per_work = ps_per_work;
            error = log(flow->masters[i].busy_ps / (double)frames / flow->simulated_frame_ps[i]);
        }
    }
    return error;
}

static void correct(struct flow_stage *stage, struct stage_fit *fit, double error)
{
    fit->step_share =
        error * fit->last_error < 0 ? fit->step_share / 2 : fmin(1.2 * fit->step_share, 1);
    fit->last_error = error;
    stage->correction *= exp(fit->step_share * error);
}

static void find_corrections(struct flow *flow, const struct master_frames *sample)
{
    size_t count = flow->pipeline->stage_count;
    struct stage_fit fits[SCENARIO_MASTERS_MAX];
    double best = INFINITY;
    for (size_t i = 0; i < count; i++)
        fits[i] = (struct stage_fit){.step_share = 1, .best_correction = 1};

    for (int pass = 0; pass < PASSES_MAX && best > GOOD_ENOUGH; pass++) {
        double worst = 0;
        flow_run_sample(flow, sample);
        for (size_t i = 0; i < count; i++)
            worst = fmax(worst, fabs(error_of(flow, i, sample)));
        for (size_t i = 0; i < count; i++) {
            if (worst < best)
                fits[i].best_correction = flow->stages[i].correction;
            correct(&flow->stages[i], &fits[i], error_of(flow, i, sample));
        }
        best = fmin(best, worst);
    }
    for (size_t i = 0; i < count; i++)
        flow->stages[i].correction = fits[i].best_correction;
}

void fit_flow(struct flow *flow, const struct master_frames *sample)
{
    for (size_t i = 0; i < flow->pipeline->master_count; i++)
        flow->simulated_frame_ps[i] =
            sample[i].finished ? (double)sample[i].busy_ps / sample[i].finished : INFINITY;
    find_corrections(flow, sample);
    flow->forgiven = (struct excess){0};
    flow_run_sample(flow, sample);
}
