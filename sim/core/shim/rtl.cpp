/* Wraps the verilated channel in C functions. */
#include "sim/core/shim/rtl.h"

#include <climits>
#include <mutex>
#include <new>

#include "sim/core/shim/rtl_probe.h"

/* The whole generated model, so that the compiler can inline it into a clock. */
#include "verilated_channel.inc"

using Root = Vedmac_channel___024root;

namespace
{

constexpr int RESET_CLOCKS = 3;

/* Verilator's runtime writes globals of its own when a model is made or freed. */
std::mutex runtime_lock;

/*
 * It holds only settings, since the time is the kernel's. One for each channel would cost system
 * calls under the lock, and leave Verilator's globals pointing at freed memory.
 */
VerilatedContext *shared_context()
{
    static VerilatedContext *const context = [] {
        auto *made = new VerilatedContext;
        made->threads(1); /* or it starts a pool of them */
        made->traceEverOn(true);
        return made;
    }();
    return context;
}

/*
 * This is Vedmac_channel::eval() less its mailbox for $display and $finish, which the RTL does not
 * use and which costs a third of a clock.
 */
inline void toggle_clock(Root *root)
{
    root->clk_i = 0;
    Vedmac_channel___024root___eval(root);
    root->clk_i = 1;
    Vedmac_channel___024root___eval(root);
}

inline void drive(Root *root, const rtl_inputs &inputs)
{
    root->reg_offset_i = inputs.reg_offset;
    root->reg_write_i = inputs.reg_write;
    root->reg_wdata_i = inputs.reg_wdata;
    root->reg_read_i = inputs.reg_read;
    root->beat_ready_i = inputs.beat_ready;
    root->drained_i = inputs.drained;
}

inline void sample(const Root *root, rtl_outputs *outputs)
{
    outputs->beat_address = root->beat_address_o;
    outputs->beat_bytes = root->beat_bytes_o;
    outputs->beat_valid = root->beat_valid_o;
    outputs->beat_line_end = root->beat_line_end_o;
    outputs->walking = root->walking_o;
    outputs->busy = root->busy_o;
    outputs->irq = root->irq_o;
}

} // namespace

struct rtl {
    Vedmac_channel model{shared_context()};
};

rtl *rtl_create(bool digic5)
{
    rtl *created;
    try {
        const std::lock_guard<std::mutex> guard(runtime_lock);
        created = new rtl;
    } catch (const std::bad_alloc &) {
        return nullptr;
    }
    Root *root = created->model.rootp;
    root->digic5_i = digic5;
    root->clk_i = 0;
    root->rst_ni = 0;
    drive(root, {});
    created->model.eval();
    for (int i = 0; i < RESET_CLOCKS; i++)
        toggle_clock(root);
    root->rst_ni = 1;
    return created;
}

void rtl_destroy(rtl *rtl)
{
    const std::lock_guard<std::mutex> guard(runtime_lock);
    delete rtl;
}

uint32_t rtl_clock(rtl *rtl, const rtl_inputs *inputs, rtl_outputs *outputs)
{
    Root *root = rtl->model.rootp;
    drive(root, *inputs);
    toggle_clock(root);
    sample(root, outputs);
    return root->reg_rdata_o;
}

__attribute__((flatten)) void rtl_clock_ready(rtl *rtl, rtl_outputs *outputs)
{
    Root *root = rtl->model.rootp;
    drive(root, {0, 0, false, false, true, false});
    toggle_clock(root);
    sample(root, outputs);
}

void rtl_attach_trace(rtl *rtl, VerilatedVcdC *trace)
{
    rtl->model.trace(trace, INT_MAX);
}

/* Every clock starts the same way, so this changes nothing that follows. */
void rtl_settle(rtl *rtl, const rtl_inputs &inputs)
{
    drive(rtl->model.rootp, inputs);
    rtl->model.rootp->clk_i = 0;
    rtl->model.eval();
}
