/* Works out what each of a channel's outputs should be after an edge. */
#include "sim/core/check/monitor.h"

bool monitor_init(struct monitor *monitor, const struct camera *camera, unsigned channel,
                  struct memory_check *memory)
{
    *monitor = (struct monitor){
        .registers = {.digic = camera->digic},
        .beat_check = {memory->failure, channel, camera->ram_bytes},
        .data_check = {memory, channel},
    };
    return fifo_init(&monitor->data_check.stream, camera->bus.fifo_bytes);
}

void monitor_destroy(struct monitor *monitor)
{
    fifo_destroy(&monitor->data_check.stream);
}

static bool follow_read(struct monitor *monitor, uint64_t time_ps, uint32_t offset, uint32_t rdata)
{
    bool is_live = offset == EDMAC_ADDRESS && monitor->registers.busy;
    uint32_t stored = register_file_read(&monitor->registers, offset);
    monitor->reg_rdata = is_live ? monitor->before.beat_address : stored;
    return beat_check_register(&monitor->beat_check, time_ps, offset, rdata, monitor->reg_rdata);
}

static void follow_write(struct monitor *monitor, uint32_t offset, uint32_t value)
{
    struct register_file *registers = &monitor->registers;
    bool was_busy = registers->busy;
    register_file_write(registers, offset, value);
    if (was_busy || !registers->busy)
        return;

    struct transfer transfer = registers_decode(&registers->image, registers->digic);
    unsigned mode = mode_of_flags(transfer.flags, registers->digic);
    monitor->walking = true;
    beat_check_start(&monitor->beat_check, &transfer, mode);
    data_check_start(&monitor->data_check, &transfer, mode);
}

static bool check_walk(struct monitor *monitor, uint64_t time_ps, const struct rtl_inputs *inputs,
                       const struct rtl_outputs *outputs)
{
    struct beat_check *check = &monitor->beat_check;
    bool aborted = monitor->registers.aborting;
    bool was_stalled = !inputs->beat_ready && monitor->before.beat_valid;

    if (was_stalled && aborted && !beat_check_withdrawn(check, time_ps, &monitor->before))
        return false;
    if (!outputs->walking) {
        monitor->walking = false;
        return beat_check_end(check, time_ps, outputs->beat_address, aborted) &&
               beat_check_port(check, time_ps, "beat_valid_o", outputs->beat_valid, 0,
                               "the walk is over");
    }
    if (aborted)
        return beat_check_port(check, time_ps, "walking_o", 1, 0,
                               "an abort ends the walk on the next clock");
    if (was_stalled)
        return beat_check_held(check, time_ps, &monitor->before, outputs);
    return outputs->beat_valid || beat_check_pause(check, time_ps, outputs->beat_address);
}

static bool check_rest(struct monitor *monitor, uint64_t time_ps, const struct rtl_outputs *outputs)
{
    struct beat_check *check = &monitor->beat_check;
    const struct register_file *registers = &monitor->registers;
    const char *state = registers->busy ? "the walk is over" : "the channel is idle";
    uint32_t pointer = registers->busy ? golden_pointer(&check->golden)
                                       : registers->image.words[EDMAC_ADDRESS / 4];
    return beat_check_port(check, time_ps, "walking_o", outputs->walking, 0, state) &&
           beat_check_port(check, time_ps, "beat_valid_o", outputs->beat_valid, 0, state) &&
           beat_check_port(check, time_ps, "beat_address_o", outputs->beat_address, pointer,
                           "without a beat it shows the pointer");
}

bool monitor_follow_edge(struct monitor *monitor, uint64_t time_ps, const struct rtl_inputs *inputs,
                         const struct rtl_outputs *outputs)
{
    struct register_file *registers = &monitor->registers;
    struct beat_check *check = &monitor->beat_check;
    bool finishes = registers->busy && !monitor->walking && inputs->drained;

    if (inputs->reg_read && !follow_read(monitor, time_ps, inputs->reg_offset, outputs->reg_rdata))
        return false;
    /* An abort on the very edge that finishes the transfer comes too late. */
    if (inputs->reg_write && !(finishes && inputs->reg_offset == EDMAC_ABORT))
        follow_write(monitor, inputs->reg_offset, inputs->reg_wdata);
    if (finishes)
        register_file_finish(registers, golden_pointer(&check->golden));

    if (!beat_check_status(check, time_ps, outputs, registers->busy, registers->reason != 0) ||
        !beat_check_port(check, time_ps, "reg_rdata_o", outputs->reg_rdata, monitor->reg_rdata,
                         "it holds its value until the next read"))
        return false;
    return monitor->walking ? check_walk(monitor, time_ps, inputs, outputs)
                            : check_rest(monitor, time_ps, outputs);
}
