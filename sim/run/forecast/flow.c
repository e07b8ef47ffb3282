/* Steps the model of frames and speeds, and finds its first drop. */
#include "sim/run/forecast/flow.h"

#include <math.h>
#include <stdlib.h>

#include "models/min_max.h"
#include "sim/run/overwrite.h"

/* Over all masters, so that a pass costs the same for any scenario. */
#define MASTER_STEPS_MAX 400000
/* A few bytes that a measurement lost by chance must add up to this before they count. */
#define FATAL_LOST_BYTES 128
/* What rounding may add to an excess that repeats in every frame. */
#define ROUNDING_PS    1000
#define ROUNDING_SHARE 1e-5

static bool has_done(const struct flow *flow, size_t master, uint64_t frames)
{
    return flow->masters[master].frame >= min_u64(frames, flow->masters[master].frame_limit);
}

static double due_ps(const struct flow *flow, size_t index, uint64_t frame)
{
    const struct master *master = &flow->pipeline->masters[index].master;
    return frame == 0
               ? (double)master->schedule->start_ps
               : flow->masters[index].first_frame_ps + (double)frame * (double)master->period_ps;
}

static bool waits_for_others(const struct flow *flow, size_t index)
{
    const struct pipeline_master *it = &flow->pipeline->masters[index];
    uint64_t frame = flow->masters[index].frame;
    unsigned after = it->master.schedule->after;
    if (after && !has_done(flow, after - 1, frame + 1))
        return true;
    for (uint64_t left = it->is_paced ? 0 : it->holders; left; left &= left - 1) {
        uint32_t buffers = master_buffers(&it->master);
        if (frame >= buffers && !has_done(flow, (size_t)__builtin_ctzll(left), frame - buffers + 1))
            return true;
    }
    return false;
}

/* Gives the set of running masters, and lowers `next_ps` to when another falls due. */
static uint64_t begin_frames(struct flow *flow, double *next_ps)
{
    uint64_t running = 0;
    for (size_t i = 0; i < flow->pipeline->master_count; i++) {
        struct flow_master *it = &flow->masters[i];
        if (!it->is_running && it->frame < it->frame_limit && !waits_for_others(flow, i)) {
            double from_ps = due_ps(flow, i, it->frame);
            it->is_running = from_ps <= flow->now_ps;
            if (it->is_running)
                it->began_ps = flow->now_ps;
            else
                *next_ps = fmin(*next_ps, from_ps);
            if (it->frame == 0)
                it->first_frame_ps = it->began_ps;
        }
        running |= it->is_running ? BIT_OF(i) : 0;
    }
    return running;
}

/* Gives the mix that was measured with exactly these stages, or NULL. */
static const struct mix *set_speeds(struct flow *flow, uint64_t running)
{
    const struct pipeline *pipeline = flow->pipeline;
    uint64_t active = 0;
    for (size_t i = 0; i < pipeline->stage_count; i++) {
        const struct pipeline_stage *stage = &pipeline->stages[i];
        if (running & stage->members & ~stage->readers &&
            (running & stage->readers) == stage->readers)
            active |= BIT_OF(i);
    }
    const struct mix *mix = active ? mixes_find(&flow->mixes, active) : NULL;
    for (size_t i = 0; i < pipeline->stage_count; i++)
        flow->stages[i].work_per_ps =
            mix && active & BIT_OF(i) ? mix->work_per_ps[i] * flow->stages[i].correction : 0;
    return mix && mix->stages == active ? mix : NULL;
}

static double speed_of(const struct flow *flow, size_t master)
{
    return flow->masters[master].is_running
               ? flow->stages[flow->pipeline->masters[master].stage].work_per_ps
               : 0;
}

static double end_ps(const struct flow *flow, size_t master)
{
    double left = flow->pipeline->masters[master].work - flow->masters[master].work_done;
    double speed = speed_of(flow, master);
    return speed > 0 ? flow->now_ps + fmax(left, 0) / speed : INFINITY;
}

/* While fitting, it forgives the excess instead. */
static bool is_drop(const struct flow *flow, size_t master, double excess, double *forgiven,
                    double rounding)
{
    if (!flow->sample)
        return excess > *forgiven + rounding;
    if (flow->masters[master].frame < flow->sample[master].finished)
        *forgiven = fmax(*forgiven, excess);
    return false;
}

static void note_drop(struct flow *flow, enum drop_cause cause, size_t master)
{
    if (flow->drop.cause == DROP_NONE)
        flow->drop = (struct drop){cause, master, flow->masters[master].frame};
}

static void check_lateness(struct flow *flow, size_t index, double next_ps)
{
    double late_ps = next_ps - due_ps(flow, index, flow->masters[index].frame + 1);
    if (flow->pipeline->masters[index].master.period_ps &&
        is_drop(flow, index, late_ps, &flow->forgiven.late_ps[index], ROUNDING_PS))
        note_drop(flow, DROP_LATE, index);
}

static void check_fifo(struct flow *flow, size_t index, const struct mix *mix, double step_ps)
{
    struct flow_master *it = &flow->masters[index];
    double loss = mix->lost_bytes_per_ps[flow->pipeline->masters[index].stage];
    double *forgiven = &flow->forgiven.lost_bytes_per_ps[index];
    if (loss <= *forgiven)
        return;
    it->lost_bytes += loss * step_ps;
    if (it->lost_bytes >= FATAL_LOST_BYTES && is_drop(flow, index, loss, forgiven, 0))
        note_drop(flow, DROP_FIFO, index);
}

double flow_reader_lead(const struct flow *flow, size_t master)
{
    const struct pipeline_master *it = &flow->pipeline->masters[master];
    return it->master.job ? flow->pipeline->scenario->camera.bus.fifo_bytes / it->bytes : 0;
}

static double share_done(const struct flow *flow, size_t master, double after_ps)
{
    return (flow->masters[master].work_done + speed_of(flow, master) * after_ps) /
           flow->pipeline->masters[master].work;
}

/* The most that the reader lacks of a frame, at the points of the race that fall in this step. */
static double worst_unread_share(const struct flow *flow, const struct race *race,
                                 const float *needs, bool is_being_read, double step_ps)
{
    double from = share_done(flow, race->writer, 0) * RACE_STEPS;
    double to = share_done(flow, race->writer, step_ps) * RACE_STEPS;
    size_t end = (size_t)fmin(to + ROUNDING_SHARE, RACE_STEPS);
    double read = 0, gain = 0, worst = 0;
    if (is_being_read) {
        read = share_done(flow, race->reader, 0) + flow_reader_lead(flow, race->reader);
        gain = share_done(flow, race->reader, step_ps) - share_done(flow, race->reader, 0);
    }
    if (to <= from || end == 0 || needs[end - 1] <= read)
        return 0;
    for (size_t i = (size_t)from; i < end; i++) {
        double unread = needs[i] - read - gain * ((double)i + 1 - from) / (to - from);
        worst = unread > worst ? unread : worst;
    }
    return worst;
}

static void check_race(struct flow *flow, size_t index, double step_ps)
{
    struct race *race = &flow->races[index];
    const struct flow_master *writer = &flow->masters[race->writer];
    const struct flow_master *reader = &flow->masters[race->reader];
    uint64_t frames_owed = min_u64(writer->frame, reader->frame_limit);
    for (uint64_t frame = reader->frame;
         writer->is_running && frame < min_u64(reader->frame + FRAMES_AT_RISK, frames_owed);
         frame++) {
        const float *needs = race_needs(race, writer->frame, frame);
        bool is_being_read = reader->is_running && frame == reader->frame;
        if (needs && is_drop(flow, race->writer,
                             worst_unread_share(flow, race, needs, is_being_read, step_ps),
                             &flow->forgiven.unread_share[index], ROUNDING_SHARE))
            note_drop(flow, DROP_OVERWRITE, race->writer);
    }
}

static void check_step(struct flow *flow, const struct mix *mix, double next_ps)
{
    for (size_t i = 0; i < flow->race_count; i++)
        check_race(flow, i, next_ps - flow->now_ps);
    for (size_t i = 0; i < flow->pipeline->master_count; i++) {
        if (flow->masters[i].is_running && mix)
            check_fifo(flow, i, mix, next_ps - flow->now_ps);
        if (flow->masters[i].is_running)
            check_lateness(flow, i, next_ps);
    }
}

static void move_to(struct flow *flow, double next_ps)
{
    double step_ps = next_ps - flow->now_ps;
    for (size_t i = 0; i < flow->pipeline->master_count; i++) {
        struct flow_master *it = &flow->masters[i];
        if (end_ps(flow, i) > next_ps) {
            it->work_done += speed_of(flow, i) * step_ps;
            continue;
        }
        if (flow->sample && it->frame < flow->sample[i].finished)
            it->busy_ps += next_ps - it->began_ps;
        it->frame++;
        it->work_done = 0;
        it->is_running = false;
    }
    for (size_t i = 0; i < flow->pipeline->stage_count; i++) {
        struct flow_stage *stage = &flow->stages[i];
        stage->work_done += stage->work_per_ps * step_ps;
        stage->active_ps += stage->work_per_ps > 0 ? step_ps : 0;
    }
    flow->now_ps = next_ps;
}

/* One side of a copy may go on after the other has done its frames. */
static void check_for_stall(struct flow *flow)
{
    for (size_t i = 0; i < flow->pipeline->master_count && !flow->sample; i++)
        if (flow->masters[i].is_running)
            note_drop(flow, DROP_LATE, i);
}

/* False if nothing more can happen. */
static bool step(struct flow *flow)
{
    double next_ps = INFINITY;
    const struct mix *mix = set_speeds(flow, begin_frames(flow, &next_ps));
    for (size_t i = 0; i < flow->pipeline->master_count; i++)
        next_ps = fmin(next_ps, end_ps(flow, i));
    if (flow->mixes.has_failed)
        return false;
    if (isinf(next_ps)) {
        check_for_stall(flow);
        return false;
    }
    if (flow->drop.cause == DROP_NONE)
        check_step(flow, mix, next_ps);
    move_to(flow, next_ps);
    return true;
}

static bool has_covered_sample(const struct flow *flow)
{
    for (size_t i = 0; i < flow->pipeline->master_count; i++)
        if (flow->masters[i].frame < flow->sample[i].finished)
            return false;
    return true;
}

static void run_pass(struct flow *flow, const struct master_frames *sample)
{
    const struct pipeline *pipeline = flow->pipeline;
    flow->sample = sample;
    flow->now_ps = 0;
    for (size_t i = 0; i < pipeline->master_count; i++) {
        const struct pipeline_master *it = &pipeline->masters[i];
        uint64_t long_run_limit = it->goes_on ? UINT64_MAX : it->master.frames;
        flow->masters[i] =
            (struct flow_master){.frame_limit = sample ? sample[i].planned : long_run_limit};
    }
    for (size_t i = 0; i < pipeline->stage_count; i++)
        flow->stages[i] = (struct flow_stage){flow->stages[i].correction};

    for (size_t steps = 0; steps < MASTER_STEPS_MAX; steps += pipeline->master_count)
        if ((sample && has_covered_sample(flow)) || !step(flow))
            break;
    flow->sample = NULL;
}

void flow_run_sample(struct flow *flow, const struct master_frames *sample)
{
    run_pass(flow, sample);
}

void flow_run_long(struct flow *flow)
{
    run_pass(flow, NULL);
}

double flow_frame_ps(const struct flow *flow, size_t master)
{
    const struct pipeline_master *it = &flow->pipeline->masters[master];
    const struct flow_stage *stage = &flow->stages[it->stage];
    return stage->work_done > 0 ? it->work * stage->active_ps / stage->work_done
                                : flow->simulated_frame_ps[master];
}

struct flow *flow_create(const struct pipeline *pipeline)
{
    size_t race_count = 0;
    for (size_t i = 0; i < pipeline->master_count; i++)
        race_count += (size_t)__builtin_popcountll(pipeline->masters[i].holders);
    struct flow *flow = calloc(1, sizeof(*flow));
    if (!flow || !(flow->races = calloc(race_count + 1, sizeof(*flow->races)))) {
        free(flow);
        return NULL;
    }
    flow->pipeline = flow->mixes.pipeline = pipeline;
    for (size_t i = 0; i < pipeline->stage_count; i++)
        flow->stages[i].correction = 1;
    for (size_t i = 0; i < pipeline->master_count; i++) {
        const struct pipeline_master *writer = &pipeline->masters[i];
        for (uint64_t left = writer->is_paced ? writer->holders : 0; left; left &= left - 1)
            race_init(&flow->races[flow->race_count++], pipeline, i, (size_t)__builtin_ctzll(left));
    }
    return flow;
}

void flow_destroy(struct flow *flow)
{
    for (size_t i = 0; i < flow->race_count; i++)
        race_destroy(&flow->races[i]);
    free(flow->races);
    free(flow);
}
