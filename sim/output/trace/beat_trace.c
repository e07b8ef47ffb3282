/* Writes the CSV trace of beats. */
#include "sim/output/trace/beat_trace.h"

#include <inttypes.h>

static void on_edge(struct observer *observer, const struct channel *channel, uint64_t time_ps,
                    const struct rtl_inputs *inputs)
{
    const struct beat_trace *trace = CONTAINER_OF(observer, struct beat_trace, observer);
    const struct rtl_outputs *outputs = &channel->outputs;
    if (outputs->beat_valid && inputs->beat_ready)
        fprintf(trace->stream, "%" PRIu64 ",%u,0x%08x,%u\n", time_ps, channel->number,
                outputs->beat_address, outputs->beat_bytes);
}

void beat_trace_attach(struct beat_trace *trace, struct system *system, FILE *stream)
{
    *trace = (struct beat_trace){{.edge = on_edge}, stream};
    fputs("time_ps,channel,address,bytes\n", stream);
    system_add_observer(system, &trace->observer);
    system_need_time_order(system, true);
}
