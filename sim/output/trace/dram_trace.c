/* Writes the traces of SDRAM requests and commands. */
#include "sim/output/trace/dram_trace.h"

#include <assert.h>
#include <inttypes.h>
#include <string.h>

static void write_commands_before(struct dram_trace *trace, uint64_t clock)
{
    static const char *const names[] = {"activate", "read", "write", "precharge", "refresh"};
    size_t done = 0;
    for (; done < trace->waiting_count && trace->waiting[done].clock < clock; done++) {
        const struct sdram_command *command = &trace->waiting[done];
        fprintf(trace->commands, "%" PRIu64 " %s 0 0 0 %u 0x%x 0x%x\n", command->clock,
                names[command->kind], command->bank, command->row,
                command->column / trace->burst_words);
    }
    trace->waiting_count -= done;
    if (done > 0)
        memmove(trace->waiting, trace->waiting + done,
                trace->waiting_count * sizeof(trace->waiting[0]));
}

static void on_command(struct observer *observer, const struct sdram_command *command,
                       uint64_t arrival_clock, uint64_t settled_clock)
{
    struct dram_trace *trace = CONTAINER_OF(observer, struct dram_trace, observer);
    if (trace->requests && (command->kind == SDRAM_READ || command->kind == SDRAM_WRITE))
        fprintf(trace->requests, "0x%08X %s %" PRIu64 "\n", command->address,
                command->kind == SDRAM_READ ? "READ" : "WRITE", arrival_clock);
    if (!trace->commands)
        return;

    assert(trace->waiting_count < DRAM_TRACE_WAITING_MAX);
    size_t at = trace->waiting_count++;
    for (; at > 0 && trace->waiting[at - 1].clock > command->clock; at--)
        trace->waiting[at] = trace->waiting[at - 1];
    trace->waiting[at] = *command;
    write_commands_before(trace, settled_clock);
}

void dram_trace_attach(struct dram_trace *trace, struct system *system, FILE *requests,
                       FILE *commands)
{
    trace->observer = (struct observer){.command = on_command};
    trace->requests = requests;
    trace->commands = commands;
    trace->burst_words = system->camera.sdram.BL;
    trace->waiting_count = 0;
    system_add_observer(system, &trace->observer);
}

void dram_trace_finish(struct dram_trace *trace)
{
    write_commands_before(trace, UINT64_MAX);
}
