/* The RTL alone in a tight loop: the baseline of the benchmarks. */
#include "tb/bench/walk.h"

/* Verilated without tracing, and inlined whole into the loop. */
#include "bare_channel.inc"

uint64_t bare_loop_run(const rtl_program *program)
{
    VerilatedContext context;
    context.threads(1);
    Vbare model{&context};
    return walk(model, *program, [&] { model.eval(); });
}
