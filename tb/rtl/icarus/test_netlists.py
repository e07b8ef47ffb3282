"""Replays test vectors on the synthesized netlists."""
import shutil
from pathlib import Path

from tools import RTL, RtlTest, needs_icarus, needs_yosys, verilog_in


@needs_icarus
@needs_yosys
class Netlists(RtlTest):
    def synthesize(self, command):
        self.yosys(verilog_in(RTL),
                   f"{command} -top edmac_channel; splitnets; write_verilog -noattr netlist.v")

    def test_plain_gates_give_the_vectors(self):
        """These flip-flops start unknown, where the iCE40's start at 0."""
        self.synthesize("synth -flatten")
        self.assert_vectors_pass(["netlist.v"])

    def test_ice40_cells_give_the_vectors(self):
        prefix = Path(shutil.which("yosys")).resolve().parents[1]
        self.synthesize("synth_ice40")
        self.assert_vectors_pass(["netlist.v", prefix / "share/yosys/ice40/cells_sim.v"],
                                 "-DNO_ICE40_DEFAULT_ASSIGNMENTS")
