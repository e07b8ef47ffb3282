/* Starts, feeds and drains a channel's transfers, by what its ports show. */
#include "sim/core/system/driver.h"

#include "models/min_max.h"

bool driver_init(struct driver *driver, unsigned channel, const struct wiring *wiring,
                 struct links *links)
{
    *driver = (struct driver){
        .wiring = wiring,
        .links = links,
        .block_mask = wiring->camera->bus.burst_bytes - 1,
        .burst = {.write = !channel_reads(channel)},
        .master = {.name = channel_label(channel)},
        .stream = {.channel = channel,
                   .reads = channel_reads(channel),
                   .connection = ROUTE_NONE,
                   .master = &driver->master},
    };
    return fifo_init(&driver->stream.fifo, wiring->camera->bus.fifo_bytes);
}

void driver_destroy(struct driver *driver)
{
    fifo_destroy(&driver->stream.fifo);
}

static bool is_drained(const struct driver *driver, uint64_t time_ps, const struct supply *supply)
{
    if (supply->served_bytes < driver->accepted_bytes)
        return false;
    return !driver->stream.reads || driver->aborting ||
           (supply->limit_bytes - driver_head_start_bytes(driver) == driver->accepted_bytes &&
            time_ps >= driver->stream.link_done_ps);
}

struct rtl_inputs driver_inputs(const struct driver *driver, uint64_t time_ps,
                                const struct rtl_outputs *outputs, const struct supply *supply)
{
    const struct register_access *access = &driver->access;
    return (struct rtl_inputs){
        .reg_offset = access->pending ? access->offset : 0,
        .reg_wdata = access->pending && access->write ? access->value : 0,
        .reg_write = access->pending && access->write,
        .reg_read = access->pending && !access->write,
        .beat_ready = driver->state == CHANNEL_WALKING && driver_is_ready(driver, outputs, supply),
        .drained = driver->state == CHANNEL_DRAINING && is_drained(driver, time_ps, supply),
    };
}

void driver_post_burst(struct driver *driver, uint64_t time_ps)
{
    driver->burst.ready_ps = time_ps + driver->wiring->engine_clock->period_ps;
    bus_post(driver->wiring->bus, &driver->master, &driver->burst);
    driver->burst.bytes = driver->burst.beats = 0;
}

static void note_write(struct driver *driver, uint32_t offset, uint32_t value, bool still_busy)
{
    if (driver->state == CHANNEL_IDLE) {
        if (offset <= EDMAC_OFF3 && offset % 4 == 0)
            driver->written.words[offset / 4] = value;
    } else if (still_busy && offset == EDMAC_ABORT &&
               (value & EDMAC_ABORT_KEY) == EDMAC_ABORT_KEY) {
        driver->aborting = true;
        link_leave(&driver->stream);
    }
}

static void start_transfer(struct driver *driver, uint64_t time_ps, uint32_t pointer)
{
    unsigned digic = driver->wiring->camera->digic;
    struct transfer transfer = registers_decode(&driver->written, digic);
    driver->state = CHANNEL_WALKING;
    driver->accepted_bytes = 0;
    driver->stats.started_ps = time_ps;
    driver->stats.served_pointer = pointer;
    bus_master_restart(&driver->master);
    links_join(driver->links, &driver->stream, geometry_bytes(&transfer.geometry),
               mode_of_flags(transfer.flags, digic));
}

static void finish_transfer(struct driver *driver, uint64_t time_ps)
{
    struct channel_stats *stats = &driver->stats;
    driver->state = CHANNEL_IDLE;
    driver->aborting = false;
    link_leave(&driver->stream);
    stats->finished_ps = time_ps;
    stats->busy_ps += time_ps - stats->started_ps;
    signal_drive(&driver->finished, time_ps, time_ps + driver->wiring->engine_clock->period_ps,
                 ++stats->transfers);
}

void driver_follow_edge(struct driver *driver, uint64_t time_ps, const struct rtl_inputs *inputs,
                        const struct rtl_outputs *outputs)
{
    driver->access.pending = false;
    if (inputs->reg_read)
        driver->access.value = outputs->reg_rdata;
    if (inputs->reg_write)
        note_write(driver, inputs->reg_offset, inputs->reg_wdata, outputs->busy);

    if (driver->state == CHANNEL_IDLE && outputs->busy)
        start_transfer(driver, time_ps, outputs->beat_address);
    if (driver->state == CHANNEL_WALKING && !outputs->walking) {
        driver->state = CHANNEL_DRAINING;
        if (driver->burst.beats > 0)
            driver_post_burst(driver, time_ps);
    }
    if (driver->state == CHANNEL_DRAINING && inputs->drained && !outputs->busy)
        finish_transfer(driver, time_ps);
}

void driver_sleep(struct driver *driver, struct process *process, uint64_t edge_ps,
                  const struct rtl_outputs *outputs, const struct supply *supply)
{
    struct signal *served = &driver->master.served, *linked = &driver->stream.linked;
    uint64_t needed_bytes = driver->accepted_bytes + outputs->beat_bytes;

    if (driver->state == CHANNEL_WALKING) {
        if (driver_is_ready(driver, outputs, supply))
            process_wake_at(process, edge_ps);
        else if (needed_bytes > supply->limit_bytes)
            signal_await(linked, process, needed_bytes - driver_head_start_bytes(driver), edge_ps);
        else
            signal_await(served, process, bus_master_slot_needs(&driver->master), edge_ps);
    } else if (driver->state == CHANNEL_DRAINING) {
        if (driver->stream.reads && !driver->aborting)
            signal_await(linked, process, driver->accepted_bytes,
                         max_u64(edge_ps, driver->stream.link_done_ps));
        else
            signal_await(served, process, driver->accepted_bytes, edge_ps);
    }
}
