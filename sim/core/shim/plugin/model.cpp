/* Wraps a user's verilated design in the functions of design.h. It is compiled at run time. */
#include "sim/core/shim/plugin/hooks.h"

#include <climits>
#include <cstdarg>
#include <mutex>
#include <optional>
#include <random>

#include "sim/core/shim/design.h"
#include "sim/core/shim/vcd_text.h"
#include "sim/core/shim/verilated_ports.h"

/* Verilator's generator is shared within a thread. With its own, a case can be run again alone. */
static uint64_t own_random();
[[maybe_unused]] static uint32_t own_random_between(uint32_t one, uint32_t other)
{
    uint32_t low = std::min(one, other), high = std::max(one, other);
    return low + static_cast<uint32_t>(own_random() % (uint64_t{high} - low + 1));
}
#define VL_RANDOM_I()                  static_cast<uint32_t>(own_random())
#define VL_RANDOM_Q()                  own_random()
#define VL_URANDOM_RANGE_I(one, other) own_random_between(one, other)

/* It throws. As in rtl.cpp, the compiler makes faster code once it knows that it cannot return. */
#define VL_FATAL_MT(...) (VL_FATAL_MT(__VA_ARGS__), std::abort())

#include "verilated_design.inc"

struct design_model {
    const design_console *console = nullptr;
    VerilatedContext context;
    std::optional<Vdesign> top;
    std::minstd_rand random;
    std::string complaint; /* what a failing assertion prints before it stops */
    std::string halt_reason;

    VcdText vcd;
    std::optional<VerilatedVcdC> trace;
    uint64_t samples = 0;

    std::string with_file_names(const std::string &text) const
    {
        std::unique_ptr<char, void (*)(void *)> named{console->name_files(console, text.c_str()),
                                                      free};
        return named ? named.get() : text;
    }
};

namespace
{

/* The first values of Verilator's generator follow its seed too closely. */
constexpr int WARM_UP_DRAWS = 32;

/* Verilator's runtime writes globals of its own when a model is made or freed. */
std::mutex runtime_lock;
thread_local design_model *current;

/* Thrown from deep in eval(), which would otherwise go on or abort. */
struct Halt {
    std::string reason;
};

void make_current(design_model *model)
{
    if (current == model)
        return;
    current = model;
    Verilated::threadContextp(&model->context);
}

std::string place_of(const char *file, int line)
{
    return file && *file ? std::string{file} + ':' + std::to_string(line) + ": " : "";
}

/* False if the model has halted, now or earlier. */
template <typename Work> bool guarded(design_model *model, Work work)
{
    if (!model->halt_reason.empty())
        return false;
    make_current(model);
    try {
        work(*model->top);
        return true;
    } catch (const Halt &halt) {
        model->halt_reason = model->with_file_names(halt.reason);
    } catch (const std::exception &exception) {
        model->halt_reason = std::string{"the verilated design failed: "} + exception.what();
    }
    return false;
}

void set_clock(Vdesign &top, bool level)
{
    top.clk_i = level;
    top.eval();
}

/*
 * The short cut of rtl.cpp, where Verilator has it; else overloading picks the plain form below.
 * One thread needs no mailbox: $display and $stop take effect at once.
 */
template <typename Top>
auto evaluate_quickly(Top &top, int /*preferred*/) -> decltype(Vdesign___024root___eval(top.rootp))
{
    Vdesign___024root___eval(top.rootp);
}

[[maybe_unused]] void evaluate_quickly(Vdesign &top, long /*otherwise*/)
{
    top.eval();
}

/* Assertions are off until the reset has cleared the random values. */
void reset(design_model *model, bool digic5)
{
    model->context.assertOn(false);
    guarded(model, [digic5](Vdesign &top) {
        top.digic5_i = digic5;
        top.rst_ni = 0;
        drive(&top, {});
        for (int i = 0; i < RESET_CLOCKS; i++) {
            set_clock(top, false);
            set_clock(top, true);
        }
        top.rst_ni = 1;
        top.eval();
    });
    model->context.assertOn(true);
}

void make_top(design_model *model, uint64_t seed)
{
    std::seed_seq mixed{seed, seed >> 32};
    model->random.seed(mixed);
    model->context.threads(1); /* or it starts a pool of them */
    model->context.traceEverOn(true);
    model->context.randReset(2);
    model->context.randSeed(static_cast<int>(model->random()));
    current = nullptr; /* a freed model may have had this address */
    make_current(model);
    for (int i = 0; i < WARM_UP_DRAWS; i++)
        vl_rand64();
    model->top.emplace(&model->context);
}

design_model *create(const design_console *console, bool digic5, uint64_t seed,
                     rtl_outputs *outputs)
{
    const std::lock_guard<std::mutex> guard(runtime_lock);
    try {
        auto model = std::make_unique<design_model>();
        model->console = console;
        make_top(model.get(), seed);
        reset(model.get(), digic5);
        sample(&*model->top, outputs);
        return model.release();
    } catch (const std::exception &) {
        return nullptr;
    }
}

void destroy(design_model *model)
{
    const std::lock_guard<std::mutex> guard(runtime_lock);
    make_current(model);
    delete model;
    current = nullptr;
}

bool clock_once(design_model *model, uint64_t time_ps, const rtl_inputs *inputs,
                rtl_outputs *before, rtl_outputs *after)
{
    model->context.time(time_ps);
    return guarded(model, [=](Vdesign &top) {
        drive(&top, *inputs);
        top.clk_i = 0;
        evaluate_quickly(top, 0);
        sample(&top, before);
        top.clk_i = 1;
        if (model->trace)
            top.eval(); /* which also tells the trace that there is something new */
        else
            evaluate_quickly(top, 0);
        sample(&top, after);
    });
}

const char *halt_reason(const design_model *model)
{
    return model->halt_reason.empty() ? nullptr : model->halt_reason.c_str();
}

const char *trace_header(design_model *model)
{
    const std::lock_guard<std::mutex> guard(runtime_lock);
    make_current(model);
    try {
        model->top->trace(&model->trace.emplace(&model->vcd), INT_MAX);
        model->trace->open("probe");
        model->trace->flush();
        return model->vcd.text.c_str();
    } catch (...) {
        return nullptr;
    }
}

/* Every clock starts the same way, so this changes nothing that follows. */
const char *trace_changes(design_model *model, const rtl_inputs *inputs)
{
    guarded(model, [inputs](Vdesign &top) {
        drive(&top, *inputs);
        set_clock(top, false);
    });
    try {
        model->vcd.text.clear();
        model->trace->dump(model->samples++);
        model->trace->flush();
        return model->vcd.text.c_str();
    } catch (...) {
        return nullptr;
    }
}

/* "[10] %Error: a.v:7: Assertion failed in TOP.x\n" becomes "a.v:7: Assertion failed in TOP.x". */
std::string complaint_in(const std::string &text)
{
    for (const std::string mark : {"] %Error: ", "] %Fatal: "}) {
        size_t at = text.find(mark), end = text.find_last_not_of(": \n") + 1;
        if (text[0] == '[' && at != std::string::npos && end > at + mark.size())
            return text.substr(at + mark.size(), end - at - mark.size());
    }
    return "";
}

} // namespace

[[maybe_unused]] static uint64_t own_random()
{
    uint64_t value = 0;
    for (int i = 0; i < 3; i++) /* it gives 31 bits at a time */
        value = value << 31 ^ current->random();
    return value;
}

int design_printf(const char *format, ...)
{
    char *printed;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&printed, format, arguments);
    va_end(arguments);
    if (length < 0)
        return length;
    const std::string text = printed, complaint = complaint_in(text);
    free(printed);

    if (current && complaint.empty())
        current->console->print(current->with_file_names(text).c_str());
    else if (current)
        current->complaint = complaint;
    return length;
}

void vl_finish(const char *file, int line, const char * /*scope*/)
{
    throw Halt{place_of(file, line) + "the design called $finish"};
}

void vl_stop(const char *file, int line, const char * /*scope*/)
{
    throw Halt{current->complaint.empty() ? place_of(file, line) + "the design called $stop"
                                          : current->complaint};
}

void vl_fatal(const char *file, int line, const char * /*scope*/, const char *message)
{
    if (!strstr(message, "converge"))
        throw Halt{place_of(file, line) + message};
    throw Halt{"the design has a combinational loop that never settles; Verilator's UNOPTFLAT "
               "warning names its signals"};
}

extern "C" __attribute__((visibility("default"))) const design_functions edmacsim_design = {
    create, destroy, clock_once, halt_reason, trace_header, trace_changes,
};
