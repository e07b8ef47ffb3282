/* Compares each burst that a paced writer stores with what its readers have yet to fetch. */
#include "sim/run/overwrite.h"

#include "models/min_max.h"

static void report_loss(struct firmware *writer, const struct firmware *reader, uint32_t frame,
                        double share_read, uint32_t address)
{
    struct failure *failure = firmware_drop_frame(writer, DROP_OVERWRITE);
    uint32_t buffers = master_buffers(&writer->master);
    if (!failure)
        return;
    /* The start of the message has named a channel. */
    failure_append(failure, ": a dropped frame%s%s\n", writer->peer ? " of " : "",
                   writer->peer ? writer->master.name.text : "");
    failure_append(failure,
                   "  frame %u is due in buffer %u of %u, but %s has not read frame %u out "
                   "of it\n"
                   "  %d%% of that frame was read when the burst at 0x%08x overwrote unread "
                   "bytes\n",
                   writer->frame, writer->frame % buffers, buffers, reader->master.name.text, frame,
                   (int)(100 * share_read), address);
}

/* Memory changes in the order of grants, so what the bus has granted is what has been read. */
static void check_reader(struct firmware *writer, const struct firmware *reader,
                         struct read_order *order, const struct burst *burst)
{
    uint64_t read_bytes = reader->channel ? reader->channel->driver.master.stats.bytes
                                          : reader->peer->stats.bytes[false];
    uint64_t frame_bytes = order->footprint.frame_bytes;
    uint32_t frames_owed = min_u32(writer->frame, reader->master.frames);
    if (read_bytes >= frames_owed * frame_bytes)
        return;

    uint32_t oldest = (uint32_t)(read_bytes / frame_bytes);
    for (uint32_t frame = oldest; frame < min_u32(oldest + FRAMES_AT_RISK, frames_owed); frame++) {
        uint64_t done_bytes = frame == oldest ? read_bytes % frame_bytes : 0;
        int64_t offset =
            (int64_t)physical_address(burst->address) - footprint_address(&order->footprint, frame);
        if (read_order_needs(order, offset, offset + burst->bytes) > done_bytes)
            report_loss(writer, reader, frame, (double)done_bytes / (double)frame_bytes,
                        burst->address);
    }
}

/* Several peers may share one port. */
static bool is_on_bus(const struct firmware *firmware, const struct bus_master *master)
{
    if (firmware->channel)
        return master == &firmware->channel->driver.master;
    const struct peer_port *port = firmware->peer->port;
    return master == &port->master && firmware->peer == &port->peers[port->access.number];
}

static void note_grant(struct observer *observer, const struct bus_master *master,
                       const struct burst *burst, uint64_t time_ps, uint64_t done_ps)
{
    (void)time_ps, (void)done_ps;
    struct overwrite_watch *watch = CONTAINER_OF(observer, struct overwrite_watch, observer);
    for (size_t i = 0; i < watch->writer_count; i++) {
        struct firmware *writer = watch->writers[i];
        if (!burst->write || !is_on_bus(writer, master))
            continue;
        for (uint64_t holders = writer->buffer_holders; holders; holders &= holders - 1) {
            int reader = __builtin_ctzll(holders);
            check_reader(writer, &watch->all_firmware[reader], &watch->orders[reader], burst);
        }
    }
}

void overwrite_watch_init(struct overwrite_watch *watch, struct system *system,
                          struct firmware *all_firmware, const struct scenario *scenario)
{
    *watch = (struct overwrite_watch){
        {.grant = note_grant}, all_firmware, scenario_master_count(scenario)};
    for (size_t i = 0; i < watch->master_count; i++) {
        struct firmware *firmware = &all_firmware[i];
        read_order_init(&watch->orders[i], scenario, i);
        if (firmware->is_paced && firmware->buffer_holders && firmware->master.frames > 1)
            watch->writers[watch->writer_count++] = firmware;
    }
    if (watch->writer_count > 0)
        system_add_observer(system, &watch->observer);
}

void overwrite_watch_destroy(struct overwrite_watch *watch)
{
    for (size_t i = 0; i < watch->master_count; i++)
        read_order_destroy(&watch->orders[i]);
}
