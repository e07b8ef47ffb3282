"""Run one file of unittest cases, or one class of it, and report each case to Meson in TAP."""

import sys
import unittest
from pathlib import Path


class TapResult(unittest.TestResult):
    reported = 0

    def report(self, passed, name):
        self.reported += 1
        print(f"{'ok' if passed else 'not ok'} {self.reported} {name}", flush=True)

    def tally(self):
        return len(self.errors) + len(self.failures), len(self.skipped)

    def startTest(self, test):
        super().startTest(test)
        self.before = self.tally()

    def stopTest(self, test):
        super().stopTest(test)
        problems, skips = (now - then for now, then in zip(self.tally(), self.before))
        skip = f" # SKIP {self.skipped[-1][1]}" if skips and not problems else ""
        self.report(not problems, test.id() + skip)


def main():
    path = Path(sys.argv[1])
    sys.path.insert(0, str(path.parent))
    result = TapResult()
    unittest.defaultTestLoader.loadTestsFromName(".".join([path.stem, *sys.argv[2:]])).run(result)
    for where, trace in result.errors + result.failures:
        print(where, trace, sep="\n", file=sys.stderr)
        if not isinstance(where, unittest.TestCase):  # the set-up of a whole class
            result.report(False, where.id())
    print(f"1..{result.reported}")
    return 0 if result.reported and result.wasSuccessful() else 1


if __name__ == "__main__":
    sys.exit(main())
