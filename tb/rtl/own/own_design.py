"""What the tests of --rtl share."""

from harness import ROOT
from waveform import WaveTest

RTL = ROOT / "rtl"
MOODY_FILE = ROOT / "tb" / "rtl" / "own" / "moody_channel.sv"
MOODY = ("--rtl", MOODY_FILE, "--rtl-top", "moody_channel", "--rtl-include", RTL)
CROP = ("--read", "xb=720,yb=47,off1b=240", "--write", "xb=720,yb=47")


class DesignTest(WaveTest):
    def assert_same_but_for_the_design(self, built_in, own):
        self.assertEqual(set(own.pop("rtl")), {"digest", "patience_clocks", "top"})
        self.assertEqual(own, built_in)
