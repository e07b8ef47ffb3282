"""What the tests of `edmacsim calibrate` share."""

from recovery import RecoveryTest

HEADING = "read,write,mode,mb_per_s\n"
LINES = "xb=512,yb=31"
QUICK = ["--effort", 5, "--keep", 3]


def row(mode, speed, rest=""):
    return f'"{LINES}","{LINES}",{mode},{speed}{rest}\n'


class CalibrateTest(RecoveryTest):
    def calibrate(self, text, *options, status=0):
        self.write("times.csv", text)
        return self.json("calibrate", "times.csv", "--out", "found.ini", *options, status=status)
