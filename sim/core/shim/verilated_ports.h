/* Copies the ports to and from a verilated channel, the built-in one or a user's. C++ only. */
#pragma once

#include "sim/core/shim/ports.h"

constexpr int RESET_CLOCKS = 3;

template <typename Model> inline void drive(Model *model, const rtl_inputs &inputs)
{
    model->reg_offset_i = inputs.reg_offset;
    model->reg_write_i = inputs.reg_write;
    model->reg_wdata_i = inputs.reg_wdata;
    model->reg_read_i = inputs.reg_read;
    model->beat_ready_i = inputs.beat_ready;
    model->drained_i = inputs.drained;
}

template <typename Model> inline void sample(const Model *model, rtl_outputs *outputs)
{
    outputs->beat_address = model->beat_address_o;
    outputs->reg_rdata = model->reg_rdata_o;
    outputs->beat_bytes = model->beat_bytes_o;
    outputs->beat_valid = model->beat_valid_o;
    outputs->beat_line_end = model->beat_line_end_o;
    outputs->walking = model->walking_o;
    outputs->busy = model->busy_o;
    outputs->irq = model->irq_o;
}
