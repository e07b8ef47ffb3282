/* Measures how near a device that cannot wait comes to failing. */
#include "sim/run/deadline.h"

#include <inttypes.h>
#include <stdlib.h>

#include "models/min_max.h"
#include "sim/core/system/ranks.h"
#include "sim/run/frame_length.h"

#define HOLDERS_NAMED 4

/* A sink starts with both FIFOs empty, so the channel's adds nothing to what it can count on. */
static int64_t slack_bytes(const struct deadline *deadline)
{
    const struct channel *channel = deadline->channel;
    return deadline->device->fifo_bytes +
           (channel->reads ? 0 : channel->wiring->camera->bus.fifo_bytes);
}

/* The headroom is least just before one of the channel's bursts is served. */
static void note_grant(struct observer *observer, const struct bus_master *master,
                       const struct burst *burst, uint64_t time_ps, uint64_t done_ps)
{
    struct deadlines *all = CONTAINER_OF(observer, struct deadlines, observer);
    all->grants[all->grant_count++ % RECENT_GRANTS] =
        (struct recent_grant){master, time_ps, burst->bytes};

    for (struct deadline *deadline = all->items; deadline < all->items + all->count; deadline++) {
        if (master != &deadline->channel->driver.master)
            continue;
        uint64_t served_bytes = master->granted_bytes - burst->bytes;
        int64_t left_bytes = slack_bytes(deadline) -
                             (int64_t)(paced_backlog_bytes(deadline->device, done_ps) +
                                       deadline->channel->driver.stream.link_bytes - served_bytes);
        if (left_bytes < deadline->headroom_bytes)
            deadline->headroom_bytes = max_i64(left_bytes, 0);
    }
}

struct holder {
    const struct bus_master *master;
    uint64_t bytes;
    size_t order;
};

static int by_bytes(const void *a, const void *b)
{
    const struct holder *first = a, *second = b;
    if (first->bytes != second->bytes)
        return first->bytes < second->bytes ? 1 : -1;
    return first->order > second->order ? 1 : -1;
}

/* Looks back over the time that the FIFOs take to fill, or as far as the grants are kept. */
static void name_holders(const struct deadline *deadline, struct failure *failure)
{
    const struct deadlines *all = deadline->all;
    uint64_t span_ps = (uint64_t)((double)slack_bytes(deadline) / deadline->device->bytes_per_ps);
    struct holder holders[ARBITER_PORTS_MAX];
    size_t count = 0;
    for (uint64_t age = 1; age <= all->grant_count && age <= RECENT_GRANTS; age++) {
        const struct recent_grant *grant = &all->grants[(all->grant_count - age) % RECENT_GRANTS];
        if (grant->time_ps + span_ps < failure->time_ps)
            break;
        if (age == RECENT_GRANTS)
            span_ps = failure->time_ps - grant->time_ps;
        size_t i = 0;
        while (i < count && holders[i].master != grant->master)
            i++;
        if (i == count)
            holders[count++] = (struct holder){grant->master, 0, i};
        holders[i].bytes += grant->bytes;
    }

    qsort(holders, count, sizeof(*holders), by_bytes);
    failure_append(failure, "  in the last %s the bus was held by%s\n", time_label(span_ps).text,
                   count ? "" : " nobody");
    for (size_t i = 0; i < count; i++)
        if (i < HOLDERS_NAMED || holders[i].master == &deadline->channel->driver.master)
            failure_append(failure, "    %-17s %6" PRIu64 " bytes\n", holders[i].master->name.text,
                           holders[i].bytes);
        else if (i + 1 == count)
            failure_append(failure, "    and others\n");
}

static void report_overflow(struct deadline *deadline)
{
    const struct paced_device *device = deadline->device;
    const struct channel *channel = deadline->channel;
    const struct wiring *wiring = channel->wiring;
    struct failure *failure = wiring->memory_check->failure;
    if (!failure_begin(failure, VERDICT_OVERFLOW, wiring->kernel->now_ps, (int)channel->number,
                       channel->driver.master.stats.beats))
        return;

    /* A source loses the byte that no longer fits; a sink lacks the one that it did not get. */
    uint64_t lost_byte = device->moved_bytes + (channel->reads ? 0 : device->fifo_bytes);
    double needed_mb_per_s = device->bytes_per_ps * 1e6;
    double mode_mb_per_s =
        channel->driver.stream.mode * 1e6 / (double)wiring->engine_clock->period_ps;
    failure_append(failure,
                   ", line %" PRIu64 " of frame %u\n"
                   "  the %s %s %.1f MB/s and cannot wait, and its FIFO of %u bytes is %s\n",
                   lost_byte / device->line_bytes, device->frames - 1, deadline->device_name,
                   channel->reads ? "takes" : "gives", needed_mb_per_s, device->fifo_bytes,
                   channel->reads ? "empty" : "full");
    if (mode_mb_per_s < needed_mb_per_s)
        failure_append(failure, "  %u-byte mode moves at most %.1f MB/s, whatever the bus does\n",
                       channel->driver.stream.mode, mode_mb_per_s);
    name_holders(deadline, failure);
    deadline->headroom_bytes = 0;
    deadline->has_overflowed = true;
    wiring_stop_on_failure(wiring);
}

/* Moving bytes only puts the deadline off, so it is enough to look when the last one comes. */
static void deadline_run(struct process *process)
{
    struct deadline *deadline = CONTAINER_OF(process, struct deadline, process);
    const struct channel *channel = deadline->channel;
    uint64_t parting_ps = frame_length_check(channel, deadline->device, deadline->device_name);
    if (parting_ps != TIME_NEVER)
        process_wake_at(process, clock_edge_from(process->clock, parting_ps));
    if (channel->driver.state == CHANNEL_IDLE ||
        channel->driver.stream.link_bytes == channel->driver.stream.bytes)
        return;
    uint64_t now_ps = process->kernel->now_ps, fatal_ps = paced_deadline_ps(deadline->device);
    if (fatal_ps <= now_ps)
        report_overflow(deadline);
    else if (fatal_ps != TIME_NEVER)
        process_wake_at(process, clock_edge_from(process->clock, fatal_ps));
}

struct deadline *deadlines_add(struct deadlines **all, struct system *system,
                               struct channel *channel, const struct paced_device *device,
                               const char *device_name)
{
    if (!*all) {
        if (!(*all = calloc(1, sizeof(**all))))
            return NULL;
        (*all)->observer.grant = note_grant;
        system_add_observer(system, &(*all)->observer);
    }
    struct deadline *deadline = &(*all)->items[(*all)->count++];
    *deadline = (struct deadline){
        {deadline_run, &system->engine_clock, RANK_DEVICE}, *all, channel, device, device_name};
    deadline->headroom_bytes = slack_bytes(deadline);
    kernel_add(&system->kernel, &deadline->process);
    return deadline;
}
