#include "sim/run/driver.h"

#include "sim/system/ranks.h"

/* One register access an edge. The steps before these write EDMAC_FLAGS to EDMAC_OFF3. */
enum {
    STEP_START = EDMAC_OFF3 / 4,
    STEP_READ_REASON,
    STEP_READ_ADDRESS,
    STEP_COUNT,
};

static uint64_t frames_done(const struct driver *driver)
{
    return signal_read(driver->finished, driver->system->kernel.now_ps);
}

static uint64_t frame_due_ps(const struct driver *driver, uint32_t frame)
{
    uint64_t time_ps = frame == 0 ? driver->actor.schedule->start_ps
                                  : driver->first_frame_ps + frame * driver->actor.period_ps;
    return clock_edge_from(driver->process.clock, time_ps);
}

/* The failure to add to, or NULL if there is an earlier one. */
static struct failure *drop_frame(struct driver *driver)
{
    struct system *system = driver->system;
    const struct channel *channel = driver->channel;
    if (!failure_begin(&system->failure, VERDICT_OVERFLOW, system->kernel.now_ps,
                       channel ? (int)channel->number : NO_CHANNEL,
                       channel ? channel->master.stats.beats : 0))
        return NULL;
    system_stop_on_failure(system);
    return &system->failure;
}

static void report_late(struct driver *driver)
{
    struct failure *failure = drop_frame(driver);
    if (failure)
        failure_append(failure,
                       ": a dropped frame\n"
                       "  at %.5g fps a frame has %s, and %s has not finished frame %u\n",
                       1e12 / (double)driver->actor.period_ps,
                       time_label(driver->actor.period_ps).text, driver->actor.name.text,
                       driver->frame);
}

static void report_full_ring(struct driver *driver, const struct driver *holder, uint32_t buffers)
{
    struct failure *failure = drop_frame(driver);
    if (failure)
        failure_append(failure,
                       ": a dropped frame\n"
                       "  frame %u is due in buffer %u of %u, but %s has not read frame %u out "
                       "of it\n",
                       driver->frame, driver->frame % buffers, buffers, holder->actor.name.text,
                       driver->frame - buffers);
}

/* Whether the other has done so many frames, or all of its own. */
static bool has_done(const struct driver *other, uint32_t frames)
{
    return frames_done(other) >= time_earlier(frames, other->actor.frames);
}

static void await_frames(struct driver *driver, const struct driver *other, uint32_t frames)
{
    signal_await(other->finished, &driver->process, time_earlier(frames, other->actor.frames), 0);
}

static bool buffer_is_free(struct driver *driver)
{
    for (uint64_t holders = driver->buffer_holders; holders; holders &= holders - 1) {
        const struct driver *holder = &driver->all[__builtin_ctzll(holders)];
        uint32_t buffers = job_buffers(driver->actor.job);
        if (driver->frame < buffers || has_done(holder, driver->frame - buffers + 1))
            continue;
        if (driver->is_paced)
            report_full_ring(driver, holder, buffers);
        else
            await_frames(driver, holder, driver->frame - buffers + 1);
        return false;
    }
    return true;
}

/* If not, it sleeps until that may have changed. */
static bool may_begin_frame(struct driver *driver)
{
    uint64_t now_ps = driver->system->kernel.now_ps, due_ps = frame_due_ps(driver, driver->frame);
    unsigned after = driver->actor.schedule->after;
    if (now_ps < due_ps) {
        process_wake_at(&driver->process, due_ps);
        return false;
    }
    if (after && !has_done(&driver->all[after - 1], driver->frame + 1)) {
        await_frames(driver, &driver->all[after - 1], driver->frame + 1);
        return false;
    }
    if (driver->frame == 0)
        driver->first_frame_ps = now_ps;
    return buffer_is_free(driver);
}

/* Likewise. */
static bool frame_is_done(struct driver *driver)
{
    uint64_t deadline_ps =
        driver->actor.period_ps ? frame_due_ps(driver, driver->frame + 1) : TIME_NEVER;
    if (frames_done(driver) > driver->frame)
        return true;
    if (driver->system->kernel.now_ps >= deadline_ps) {
        report_late(driver);
        return false;
    }
    await_frames(driver, driver, driver->frame + 1);
    process_wake_at(&driver->process, deadline_ps);
    return false;
}

static void step_channel(struct driver *driver)
{
    if (driver->step < STEP_START) {
        struct transfer transfer = job_transfer(driver->actor.job, driver->frame);
        uint32_t offset = EDMAC_FLAGS + 4 * driver->step;
        channel_write(driver->channel, offset, registers_encode(&transfer).words[offset / 4]);
    } else if (driver->step == STEP_START) {
        channel_write(driver->channel, EDMAC_CONTROL, EDMAC_CONTROL_START);
        if (driver->deadline)
            process_wake_next_edge(&driver->deadline->process);
    } else {
        channel_read(driver->channel,
                     driver->step == STEP_READ_REASON ? EDMAC_REASON : EDMAC_ADDRESS);
    }
}

static void driver_run(struct process *process)
{
    struct driver *driver = CONTAINER_OF(process, struct driver, process);
    if (driver->frame == driver->actor.frames || (driver->step == 0 && !may_begin_frame(driver)) ||
        (driver->step > STEP_START && !frame_is_done(driver)))
        return;

    if (driver->channel)
        step_channel(driver);
    else if (driver->step == STEP_START)
        engine_start(driver->unit, &driver->actor.task->settings);
    if (++driver->step == STEP_COUNT) {
        driver->step = 0;
        driver->frame++;
    }
    process_wake_next_edge(process);
}

static bool attach_job(struct driver *driver, const struct scenario *scenario, size_t index)
{
    const struct job *job = driver->actor.job;
    driver->channel = system_channel(driver->system, job->channel);
    if (!driver->channel)
        return false;
    driver->channel->fault = job->fault;
    driver->channel->master.port.priority = job->schedule.priority;
    driver->finished = &driver->channel->finished;
    for (size_t reader = 0; reader < scenario->job_count; reader++)
        driver->buffer_holders |= (uint64_t)job_holds_buffers_of(scenario, reader, index) << reader;

    struct register_write route = routing_join(job->channel, job->connection);
    return system_write_register(driver->system, route.address, route.value);
}

static bool attach_task(struct driver *driver)
{
    const struct task *task = driver->actor.task;
    driver->unit = engine_unit(driver->system, task->kind, task->unit);
    if (!driver->unit)
        return false;
    driver->unit->priority = task->schedule.priority;
    driver->finished = &driver->unit->finished;
    return true;
}

bool drivers_init(struct driver *drivers, struct system *system, const struct scenario *scenario)
{
    for (size_t i = 0; i < scenario_actor_count(scenario); i++) {
        struct driver *driver = &drivers[i];
        *driver = (struct driver){
            .process = {driver_run, &system->engine_clock, RANK_FIRMWARE},
            .system = system,
            .actor = scenario_actor(scenario, i),
            .all = drivers,
            .is_paced = actor_is_paced(scenario, i),
        };
        if (!(driver->actor.job ? attach_job(driver, scenario, i) : attach_task(driver)))
            return false;
        kernel_add(&system->kernel, &driver->process);
        process_wake_at(&driver->process, 0);
    }
    return true;
}
