/* Extends each master's frames in a straight line, and finds where two lines cross. */
#include "sim/run/forecast/far_drop.h"

#include <math.h>

/* A double counts exactly up to here. */
#define FRAMES_MAX 0x1p53

struct search {
    struct flow *flow;
    double paces_ps[SCENARIO_MASTERS_MAX]; /* from one of a master's frames to the next */
    struct drop first;
    double first_ps;
};

/* A master is no faster than its frame rate, its stage, its leader and the other side of its copy.
 */
static double slowest_pace_ps(const struct search *search, size_t index)
{
    const struct pipeline *pipeline = search->flow->pipeline;
    const struct pipeline_master *it = &pipeline->masters[index];
    unsigned after = it->master.schedule->after;
    double pace_ps = fmax((double)it->master.period_ps, flow_frame_ps(search->flow, index));
    if (after)
        pace_ps = fmax(pace_ps, search->paces_ps[after - 1]);
    for (uint64_t left = pipeline->stages[it->stage].members; left; left &= left - 1) {
        int other = __builtin_ctzll(left);
        pace_ps =
            fmax(pace_ps, search->paces_ps[other] * (it->work / pipeline->masters[other].work));
    }
    return pace_ps;
}

/* The pace of a master that stops stays 0. */
static void find_paces(struct search *search)
{
    const struct pipeline *pipeline = search->flow->pipeline;
    for (size_t round = 0; round < pipeline->master_count; round++)
        for (size_t i = 0; i < pipeline->master_count; i++)
            if (pipeline->masters[i].goes_on && isfinite(flow_frame_ps(search->flow, i)))
                search->paces_ps[i] = slowest_pace_ps(search, i);
}

static double start_ps(const struct search *search, size_t master, double frame)
{
    const struct flow_master *it = &search->flow->masters[master];
    double latest = (double)it->frame - !it->is_running;
    return it->began_ps + (frame - latest) * search->paces_ps[master];
}

/* The master's present frame has `spare_ps`, and each later one has `drift_ps` less. */
static void consider(struct search *search, enum drop_cause cause, size_t master, double spare_ps,
                     double drift_ps)
{
    /* Paces that are equal but for rounding do not drift. */
    if (drift_ps <= 1e-12 * search->paces_ps[master] || search->paces_ps[master] == 0)
        return;
    double frame = (double)search->flow->masters[master].frame;
    frame = fmin(frame + fmax(floor(spare_ps / drift_ps) + 1, 0), FRAMES_MAX);
    if (start_ps(search, master, frame) < search->first_ps) {
        search->first_ps = start_ps(search, master, frame);
        search->first = (struct drop){cause, master, (uint64_t)frame};
    }
}

static void consider_race(struct search *search, size_t index)
{
    struct flow *flow = search->flow;
    struct race *race = &flow->races[index];
    const float *needs = race_needs(race, 0, 0);
    double head_start = flow_reader_lead(flow, race->reader) + flow->forgiven.unread_share[index];
    double reading_ps = flow_frame_ps(flow, race->reader);
    double writing_ps = flow_frame_ps(flow, race->writer);

    /* How long before the writer the reader must start on a buffer. */
    double lead_ps = -INFINITY;
    for (size_t step = 0; needs && step < RACE_STEPS; step++)
        if (needs[step] > 0)
            lead_ps = fmax(lead_ps, fmax(needs[step] - head_start, 0) * reading_ps -
                                        (double)(step + 1) / RACE_STEPS * writing_ps);
    double frame = (double)flow->masters[race->writer].frame;
    double gap_ps = start_ps(search, race->writer, frame) -
                    start_ps(search, race->reader, frame - race->written.buffers);
    if (isfinite(lead_ps))
        consider(search, DROP_OVERWRITE, race->writer, gap_ps - lead_ps,
                 search->paces_ps[race->reader] - search->paces_ps[race->writer]);
}

static void consider_lateness(struct search *search, size_t index)
{
    const struct flow *flow = search->flow;
    const struct master *master = &flow->pipeline->masters[index].master;
    double frame = (double)flow->masters[index].frame, period_ps = (double)master->period_ps;
    double from_ps = start_ps(search, index, frame);
    unsigned after = master->schedule->after;
    if (after && search->paces_ps[after - 1] == search->paces_ps[index])
        from_ps = start_ps(search, after - 1, frame) + flow_frame_ps(flow, after - 1);
    double deadline_ps = flow->masters[index].first_frame_ps + (frame + 1) * period_ps;
    consider(search, DROP_LATE, index, deadline_ps - from_ps - flow_frame_ps(flow, index),
             search->paces_ps[index] - period_ps);
}

struct drop far_drop_find(struct flow *flow)
{
    struct search search = {flow, .first_ps = INFINITY};
    find_paces(&search);
    for (size_t i = 0; i < flow->race_count; i++)
        consider_race(&search, i);
    for (size_t i = 0; i < flow->pipeline->master_count; i++)
        if (flow->pipeline->masters[i].master.period_ps)
            consider_lateness(&search, i);
    return search.first;
}
