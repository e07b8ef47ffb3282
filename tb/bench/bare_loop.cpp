/* The RTL alone in a tight loop: the baseline of the benchmarks. */
#include "tb/bench/rtl_alone.h"

/* Verilated without tracing, and inlined whole into the loop. */
#include "bare_channel.inc"

namespace
{

template <typename Evaluate>
__attribute__((flatten)) uint64_t walk(const rtl_program &program, Evaluate evaluate)
{
    VerilatedContext context;
    context.threads(1);
    Vbare model{&context};
    auto *root = model.rootp;
    auto clock = [&] {
        root->clk_i = 0;
        evaluate(model, root);
        root->clk_i = 1;
        evaluate(model, root);
    };

    root->digic5_i = 1;
    root->rst_ni = root->reg_write_i = root->reg_read_i = root->drained_i = 0;
    root->beat_ready_i = 1;
    model.eval();
    for (int i = 0; i < 3; i++)
        clock();
    root->rst_ni = root->reg_write_i = 1;
    for (size_t i = 0; i < program.count; i++) {
        root->reg_offset_i = program.writes[i].offset;
        root->reg_wdata_i = program.writes[i].value;
        clock();
    }
    root->reg_write_i = 0;

    uint64_t beats = 0;
    while (root->walking_o) {
        beats += root->beat_valid_o;
        clock();
    }
    return beats;
}

} // namespace

uint64_t bare_loop_run(const rtl_program *program)
{
    return walk(*program, [](Vbare &model, Vbare___024root *) { model.eval(); });
}

uint64_t bare_loop_run_direct(const rtl_program *program)
{
#ifdef Vbare_HAS_SHORT_CUT
    return walk(*program, [](Vbare &, Vbare___024root *root) { Vbare___024root___eval(root); });
#else
    return bare_loop_run(program);
#endif
}
