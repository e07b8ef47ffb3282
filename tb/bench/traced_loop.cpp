/* The RTL alone under Verilator's own tracer, used as its manual shows. */
#include <climits>

#include "tb/bench/walk.h"
#include "traced_channel.inc"
#include "verilated_vcd_c.h"

uint64_t traced_loop_run(const rtl_program *program, uint64_t period_ps, const char *vcd_path)
{
    VerilatedContext context;
    context.threads(1);
    context.traceEverOn(true);
    Vtraced model{&context};
    VerilatedVcdC trace;
    model.trace(&trace, INT_MAX);
    trace.open(vcd_path);
    uint64_t time_ps = 0;
    uint64_t beats = walk(model, *program, [&] {
        model.eval();
        trace.dump(time_ps);
        time_ps += period_ps / 2;
    });
    trace.close();
    return beats;
}
