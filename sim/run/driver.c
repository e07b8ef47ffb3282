#include "sim/run/driver.h"

#include "sim/system/ranks.h"

/* One register access an edge. The steps before these write EDMAC_FLAGS to EDMAC_OFF3. */
enum {
    STEP_START = EDMAC_OFF3 / 4,
    STEP_READ_REASON,
    STEP_READ_ADDRESS,
    STEP_COUNT,
};

static void driver_run(struct process *process)
{
    struct driver *driver = CONTAINER_OF(process, struct driver, process);
    struct channel *channel = driver->channel;
    if (driver->frame == driver->job->frames)
        return;

    if (driver->step < STEP_START) {
        uint32_t offset = EDMAC_FLAGS + 4 * driver->step;
        channel_write(channel, offset, registers_encode(&driver->job->transfer).words[offset / 4]);
    } else if (driver->step == STEP_START) {
        channel_write(channel, EDMAC_CONTROL, EDMAC_CONTROL_START);
    } else if (signal_read(&channel->finished, process->kernel->now_ps) <= driver->frame) {
        signal_await(&channel->finished, process, driver->frame + 1, 0);
        return;
    } else {
        channel_read(channel, driver->step == STEP_READ_REASON ? EDMAC_REASON : EDMAC_ADDRESS);
    }

    if (++driver->step == STEP_COUNT) {
        driver->step = 0;
        driver->frame++;
    }
    process_wake_next_edge(process);
}

bool driver_init(struct driver *driver, struct system *system, const struct job *job)
{
    *driver = (struct driver){
        .process = {driver_run, &system->engine_clock, RANK_FIRMWARE},
        .job = job,
        .channel = system_channel(system, job->channel),
    };
    if (!driver->channel)
        return false;
    driver->channel->fault = job->fault;

    struct register_write route = routing_join(job->channel, job->connection);
    system_write_register(system, route.address, route.value);
    kernel_add(&system->kernel, &driver->process);
    process_wake_at(&driver->process, 0);
    return true;
}
