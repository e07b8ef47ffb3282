/* Programs and starts one master for each frame, as firmware would. */
#include "sim/run/firmware.h"

#include "models/min_max.h"
#include "sim/core/system/ranks.h"
#include "sim/input/scenario/footprint.h"

/* One register access an edge. The steps before these write EDMAC_FLAGS to EDMAC_OFF3. */
enum {
    STEP_START = EDMAC_OFF3 / 4,
    STEP_READ_REASON,
    STEP_READ_ADDRESS,
    STEP_COUNT,
};

static uint64_t frames_done(const struct firmware *firmware)
{
    return signal_read(firmware->finished, firmware->system->kernel.now_ps);
}

static uint64_t frame_due_ps(const struct firmware *firmware, uint32_t frame)
{
    uint64_t time_ps = frame == 0 ? firmware->master.schedule->start_ps
                                  : firmware->first_frame_ps + frame * firmware->master.period_ps;
    return clock_edge_from(firmware->process.clock, time_ps);
}

struct failure *firmware_drop_frame(struct firmware *firmware, enum drop_cause cause)
{
    struct system *system = firmware->system;
    const struct channel *channel = firmware->channel;
    if (!failure_begin(&system->failure, VERDICT_OVERFLOW, system->kernel.now_ps,
                       channel ? (int)channel->number : NO_CHANNEL,
                       channel ? channel->driver.master.stats.beats : 0))
        return NULL;
    firmware->drop = cause;
    system_stop_on_failure(system);
    return &system->failure;
}

static void report_late(struct firmware *firmware)
{
    struct failure *failure = firmware_drop_frame(firmware, DROP_LATE);
    if (failure)
        failure_append(failure,
                       ": a dropped frame\n"
                       "  at %.5g fps a frame has %s, and %s has not finished frame %u\n",
                       1e12 / (double)firmware->master.period_ps,
                       time_label(firmware->master.period_ps).text, firmware->master.name.text,
                       firmware->frame);
}

/* Whether the other has done so many frames, or all of its own. */
static bool has_done(const struct firmware *other, uint32_t frames)
{
    return frames_done(other) >= min_u64(frames, other->master.frames);
}

static void await_frames(struct firmware *firmware, const struct firmware *other, uint32_t frames)
{
    signal_await(other->finished, &firmware->process, min_u64(frames, other->master.frames), 0);
}

/* If not, it sleeps until it may be. */
static bool buffer_is_free(struct firmware *firmware)
{
    for (uint64_t holders = firmware->buffer_holders; holders; holders &= holders - 1) {
        const struct firmware *holder = &firmware->all[__builtin_ctzll(holders)];
        uint32_t buffers = master_buffers(&firmware->master);
        if (firmware->frame < buffers || has_done(holder, firmware->frame - buffers + 1))
            continue;
        await_frames(firmware, holder, firmware->frame - buffers + 1);
        return false;
    }
    return true;
}

/* If not, it sleeps until that may have changed. */
static bool may_begin_frame(struct firmware *firmware)
{
    uint64_t now_ps = firmware->system->kernel.now_ps,
             due_ps = frame_due_ps(firmware, firmware->frame);
    unsigned after = firmware->master.schedule->after;
    if (now_ps < due_ps) {
        process_wake_at(&firmware->process, due_ps);
        return false;
    }
    if (after && !has_done(&firmware->all[after - 1], firmware->frame + 1)) {
        await_frames(firmware, &firmware->all[after - 1], firmware->frame + 1);
        return false;
    }
    if (firmware->frame == 0)
        firmware->first_frame_ps = now_ps;
    firmware->began_ps = now_ps;
    /* A paced writer cannot wait; overwrite.c finds out whether that loses anything. */
    return firmware->is_paced || buffer_is_free(firmware);
}

/* Likewise. */
static bool frame_is_done(struct firmware *firmware)
{
    uint64_t deadline_ps =
        firmware->master.period_ps ? frame_due_ps(firmware, firmware->frame + 1) : TIME_NEVER;
    if (frames_done(firmware) > firmware->frame)
        return true;
    if (firmware->system->kernel.now_ps >= deadline_ps) {
        report_late(firmware);
        return false;
    }
    await_frames(firmware, firmware, firmware->frame + 1);
    process_wake_at(&firmware->process, deadline_ps);
    return false;
}

static void step_channel(struct firmware *firmware)
{
    if (firmware->step < STEP_START) {
        struct transfer transfer = job_transfer(firmware->master.job, firmware->frame);
        uint32_t offset = EDMAC_FLAGS + 4 * firmware->step;
        channel_write(firmware->channel, offset, registers_encode(&transfer).words[offset / 4]);
    } else if (firmware->step == STEP_START) {
        channel_write(firmware->channel, EDMAC_CONTROL, EDMAC_CONTROL_START);
        if (firmware->deadline)
            process_wake_next_edge(&firmware->deadline->process);
    } else {
        channel_read(firmware->channel,
                     firmware->step == STEP_READ_REASON ? EDMAC_REASON : EDMAC_ADDRESS);
    }
}

static void firmware_run(struct process *process)
{
    struct firmware *firmware = CONTAINER_OF(process, struct firmware, process);
    if (firmware->frame == firmware->master.frames ||
        (firmware->step == 0 && !may_begin_frame(firmware)) ||
        (firmware->step > STEP_START && !frame_is_done(firmware)))
        return;

    if (firmware->channel)
        step_channel(firmware);
    else if (firmware->step == STEP_START)
        peer_start(firmware->peer, &firmware->master.peer_job->settings);
    if (++firmware->step == STEP_COUNT) {
        firmware->step = 0;
        firmware->frame++;
        firmware->busy_ps +=
            process->kernel->now_ps + process->clock->period_ps - firmware->began_ps;
    }
    process_wake_next_edge(process);
}

static bool attach_job(struct firmware *firmware)
{
    const struct job *job = firmware->master.job;
    firmware->channel = system_channel(firmware->system, job->channel);
    if (!firmware->channel)
        return false;
    firmware->channel->fault = job->fault;
    firmware->channel->driver.master.port.priority = job->schedule.priority;
    firmware->finished = &firmware->channel->driver.finished;

    struct register_write route = routing_join(job->channel, job->connection);
    return system_write_register(firmware->system, route.address, route.value);
}

static bool attach_peer(struct firmware *firmware)
{
    const struct peer_job *peer_job = firmware->master.peer_job;
    firmware->peer = peer_find(&firmware->system->peers, peer_job->kind, peer_job->number);
    if (!firmware->peer)
        return false;
    firmware->peer->priority = peer_job->schedule.priority;
    firmware->finished = &firmware->peer->finished;
    return true;
}

bool firmware_init(struct firmware *all_firmware, struct system *system,
                   const struct scenario *scenario)
{
    for (size_t i = 0; i < scenario_master_count(scenario); i++) {
        struct firmware *firmware = &all_firmware[i];
        *firmware = (struct firmware){
            .process = {firmware_run, &system->engine_clock, RANK_FIRMWARE},
            .system = system,
            .master = scenario_master(scenario, i),
            .all = all_firmware,
            .buffer_holders = master_buffer_holders(scenario, i),
            .is_paced = master_is_paced(scenario, i),
        };
        if (!(firmware->master.job ? attach_job(firmware) : attach_peer(firmware)))
            return false;
        kernel_add(&system->kernel, &firmware->process);
        process_wake_at(&firmware->process, 0);
    }
    return true;
}

uint64_t firmware_moved_bytes(const struct firmware *firmware)
{
    return firmware->channel ? firmware->channel->driver.master.stats.bytes
                             : peer_stats_bytes(&firmware->peer->stats);
}
