/* Walks a transfer on a verilated channel, with nothing else going on. C++ only. */
#pragma once

#include "tb/bench/rtl_alone.h"

/* `evaluate()` is called after each change of the clock. Gives the number of beats. */
template <typename Model, typename Evaluate>
__attribute__((flatten)) uint64_t walk(Model &model, const rtl_program &program, Evaluate evaluate)
{
    auto *root = model.rootp;
    auto clock = [&] {
        root->clk_i = 0;
        evaluate();
        root->clk_i = 1;
        evaluate();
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
