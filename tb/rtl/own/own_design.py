"""What the tests of --rtl share."""

from harness import ROOT
from waveform import WaveTest

RTL = ROOT / "rtl"
MOODY_FILE = ROOT / "tb" / "rtl" / "own" / "moody_channel.sv"
MOODY = ("--rtl", MOODY_FILE, "--rtl-top", "moody_channel", "--rtl-include", RTL)
CROP = ("--read", "xb=720,yb=47,off1b=240", "--write", "xb=720,yb=47")


def without_basis(value):
    """A speed with a user's design is always marked as a prediction."""
    if isinstance(value, dict):
        return {key: without_basis(inner) for key, inner in value.items()
                if key not in ("prediction", "basis")}
    return list(map(without_basis, value)) if isinstance(value, list) else value


class DesignTest(WaveTest):
    def assert_same_but_for_the_design(self, built_in, own):
        self.assertEqual(set(own.pop("rtl")), {"digest", "patience_clocks", "top"})
        self.assertEqual(without_basis(own), without_basis(built_in))
