/* Wraps the verilated channel in C functions. */
#include "sim/core/shim/rtl.h"

#include <climits>
#include <cstdlib>
#include <memory>
#include <mutex>
#include <new>
#include <optional>

#include "sim/core/shim/verilated_ports.h"
#include "verilated.h"

/*
 * Each loop of Verilator's scheduler can report that the logic does not settle. That ends the
 * program, but is not declared to. Once the compiler knows, it keeps the ports in registers and
 * drops the loops, which saves a third of a clock.
 */
#define VL_FATAL_MT(...) (VL_FATAL_MT(__VA_ARGS__), std::abort())

/* The whole generated model, so that the compiler can inline it into a clock. */
#include "verilated_channel.inc"

using Root = Vedmac_channel___024root;

namespace
{

constexpr unsigned MODELS_PER_CONTEXT = 1024;

/* Verilator's runtime writes globals of its own when a model is made or freed. */
std::mutex runtime_lock;

using Context = std::shared_ptr<VerilatedContext>;

/* It holds only settings, since the time is the kernel's. */
Context make_context()
{
    Context context = std::make_shared<VerilatedContext>();
    context->threads(1); /* or it starts a pool of them */
    context->traceEverOn(true);
    return context;
}

/*
 * A context for each channel would cost system calls under the lock. One for all would grow without
 * end: since Verilator 5.024, a context lists every model that it ever held.
 */
Context shared_context()
{
    static Context context;
    static unsigned models;
    if (!context || models++ % MODELS_PER_CONTEXT == 0)
        context = make_context();
    return context;
}

/*
 * The short cut is eval() less its mailbox for $display and $finish, which the RTL does not use and
 * which costs a third of a clock. It is no public interface, and Verilator 5.052 does not have it.
 */
inline void evaluate([[maybe_unused]] Vedmac_channel &model, [[maybe_unused]] Root *root)
{
#if defined(Vedmac_channel_HAS_SHORT_CUT) && !defined(FORCE_PLAIN_EVAL)
    Vedmac_channel___024root___eval(root);
#else
    model.eval();
#endif
}

inline void toggle_clock(Vedmac_channel &model, Root *root)
{
    root->clk_i = 0;
    evaluate(model, root);
    root->clk_i = 1;
    evaluate(model, root);
}

} // namespace

struct rtl {
    Context context;
    std::optional<Vedmac_channel> model;

    /* Verilator's idea of the current context may be one that has been freed. */
    void drop_model()
    {
        if (context)
            Verilated::threadContextp(context.get());
        model.reset();
    }

    void make_model(Context home, bool digic5)
    {
        drop_model();
        context = std::move(home);
        Root *root = model.emplace(context.get()).rootp;
        root->digic5_i = digic5;
        root->clk_i = 0;
        root->rst_ni = 0;
        drive(root, {});
        model->eval();
        for (int i = 0; i < RESET_CLOCKS; i++)
            toggle_clock(*model, root);
        root->rst_ni = 1;
    }
};

rtl *rtl_create(bool digic5)
{
    const std::lock_guard<std::mutex> guard(runtime_lock);
    try {
        auto created = std::make_unique<rtl>();
        created->make_model(shared_context(), digic5);
        return created.release();
    } catch (const std::bad_alloc &) {
        return nullptr;
    }
}

void rtl_destroy(rtl *rtl)
{
    const std::lock_guard<std::mutex> guard(runtime_lock);
    if (rtl)
        rtl->drop_model();
    delete rtl;
}

void rtl_clock(rtl *rtl, const rtl_inputs *inputs, rtl_outputs *outputs)
{
    Root *root = rtl->model->rootp;
    drive(root, *inputs);
    toggle_clock(*rtl->model, root);
    sample(root, outputs);
}

/* The whole model is inlined, and its constant inputs take most of its logic away. */
__attribute__((flatten)) unsigned rtl_take_beats(rtl *rtl, uint32_t bytes, unsigned edges_max,
                                                 rtl_outputs *__restrict after)
{
    Root *root = rtl->model->rootp;
    unsigned edges = 0;
    uint32_t taken_bytes = 0;
    bool line_goes_on;
    do {
        line_goes_on = root->beat_valid_o && !root->beat_line_end_o;
        taken_bytes += root->beat_bytes_o;
        drive(root, {0, 0, false, false, true, false});
        toggle_clock(*rtl->model, root);
        sample(root, &after[edges++]);
    } while (edges < edges_max && line_goes_on && root->walking_o && taken_bytes < bytes &&
             taken_bytes + root->beat_bytes_o <= bytes);
    return edges;
}

/* Since Verilator 5.024, tracing one model traces all that its context ever held, even freed ones.
 */
std::unique_ptr<VerilatedVcdC> rtl_open_trace(rtl *rtl, VerilatedVcdFile *file)
{
    const std::lock_guard<std::mutex> guard(runtime_lock);
    rtl->make_model(make_context(), rtl->model->rootp->digic5_i);
    auto trace = std::make_unique<VerilatedVcdC>(file);
    rtl->model->trace(trace.get(), INT_MAX);
    trace->open("probe");
    return trace;
}

/* Every clock starts the same way, so this changes nothing that follows. */
void rtl_settle(rtl *rtl, const rtl_inputs &inputs)
{
    drive(rtl->model->rootp, inputs);
    rtl->model->rootp->clk_i = 0;
    rtl->model->eval();
}
