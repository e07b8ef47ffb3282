"""Replays test vectors on the RTL in a second simulator, Icarus Verilog."""
from tools import RTL, RtlTest, needs_icarus, verilog_in


@needs_icarus
class Icarus(RtlTest):
    def test_the_rtl_gives_the_vectors(self):
        self.assert_vectors_pass(verilog_in(RTL), "-g2005")
