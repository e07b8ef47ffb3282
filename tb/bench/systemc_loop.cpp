/* The RTL under SystemC's kernel, for comparison. */
#include "tb/bench/rtl_alone.h"

#include "systemc_channel.inc"

namespace
{

/* SystemC elaborates once in a process, so every run uses the same bench. */
struct Bench {
    sc_core::sc_clock clock{"clock", 1, sc_core::SC_NS};
    sc_core::sc_signal<bool> rst_n, digic5, write, read, valid, ready, line_end, drained, walking,
        busy, irq;
    sc_core::sc_signal<uint32_t> offset, wdata, rdata, address, bytes;
    VerilatedContext context; /* the model takes the one made last */
    Vsystemc model{"channel"};

    Bench()
    {
        model.clk_i(clock);
        model.rst_ni(rst_n);
        model.digic5_i(digic5);
        model.reg_offset_i(offset);
        model.reg_write_i(write);
        model.reg_wdata_i(wdata);
        model.reg_read_i(read);
        model.reg_rdata_o(rdata);
        model.beat_valid_o(valid);
        model.beat_ready_i(ready);
        model.beat_address_o(address);
        model.beat_bytes_o(bytes);
        model.beat_line_end_o(line_end);
        model.drained_i(drained);
        model.walking_o(walking);
        model.busy_o(busy);
        model.irq_o(irq);
    }

    /* It stops between two edges. */
    static void run(uint64_t clocks)
    {
        sc_core::sc_start(static_cast<double>(clocks), sc_core::SC_NS);
    }
};

constexpr uint64_t CLOCKS_BETWEEN_LOOKS = 1000;

} // namespace

/* The library wants it, though main() is ours. */
int sc_main(int, char *[])
{
    return 0;
}

uint64_t systemc_run(const rtl_program *program)
{
    static Bench bench;
    if (sc_core::sc_time_stamp().value() == 0)
        sc_core::sc_start(0.5, sc_core::SC_NS);

    bench.digic5 = true;
    bench.ready = true;
    bench.rst_n = false;
    Bench::run(3);
    bench.rst_n = true;
    bench.write = true;
    for (size_t i = 0; i < program->count; i++) {
        bench.offset = program->writes[i].offset;
        bench.wdata = program->writes[i].value;
        Bench::run(1);
    }
    bench.write = false;

    /* No process watches the beats: there is one a clock. */
    uint64_t clocks = 0;
    for (; bench.walking; clocks += CLOCKS_BETWEEN_LOOKS)
        Bench::run(CLOCKS_BETWEEN_LOOKS);
    return clocks;
}
