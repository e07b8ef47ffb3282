"""Synthesizes the RTL and checks the result."""
from harness import needs_programs
from tools import RTL, RtlTest, needs_yosys, verilog_in


class Synthesis(RtlTest):
    def cells(self, sources, top):
        self.yosys(sources, f"synth -flatten -noabc -top {top}; check -assert; tee -o cells stat")
        return (self.folder / "cells").read_text()

    @needs_yosys
    def test_the_rtl_has_no_latch(self):
        cells = self.cells(verilog_in(RTL), "edmac_channel")
        self.assertIn("DFF", cells)
        self.assertNotIn("LATCH", cells)

    @needs_yosys
    def test_a_latch_would_show(self):
        latch = self.write("latch.v", "module latch(input e, input d, output reg q);"
                                      "always @* if (e) q = d; endmodule")
        self.assertIn("LATCH", self.cells([latch], "latch"))

    @needs_yosys
    def test_the_rtl_has_no_multiplier(self):
        self.yosys(verilog_in(RTL), "proc; select -assert-any t:$add; "
                                    "select -assert-none t:$mul t:$div t:$mod")

    @needs_programs("verilator")
    def test_verilator_has_no_warning(self):
        log = self.tool("verilator", "--lint-only", "-Wall", "--default-language", "1364-2005",
                        *verilog_in(RTL))
        self.assertNotIn("%Warning", log)
