"""`calibrate` at its usual effort recovers five profiles that are far from the built-in ones."""

import os

from recovery import HIDDEN, MEASURED, OTHERS, RecoveryTest

# The aim is seven. On "wide", two true speeds lie 3.4% above the range; see docs/calibration.md.
LEAST_COVERED = {**dict.fromkeys(HIDDEN, 7), "wide": 6}


class Recovery(RecoveryTest):
    def recover(self, hidden):
        self.measure(hidden, MEASURED)
        before_s = sum(os.times()[2:4])
        self.edmacsim("calibrate", "times.csv", "--camera", "5d3", "--out", "found.ini")
        cpu_s = sum(os.times()[2:4]) - before_s
        error, covered = self.judge(hidden, OTHERS)
        print(f"# {hidden}: median error {error:.1%}, {covered} of 8 covered, {cpu_s:.0f} s of CPU")
        self.assertLess(error, 0.05)
        self.assertGreaterEqual(covered, LEAST_COVERED[hidden])


for name in HIDDEN:
    setattr(Recovery, f"test_{name}", lambda self, hidden=name: self.recover(hidden))
