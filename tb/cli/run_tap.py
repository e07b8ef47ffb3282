"""Run one file of unittest cases and report them in TAP, so that Meson counts each."""

import sys
import unittest
from pathlib import Path


def cases(suite):
    for item in suite:
        if isinstance(item, unittest.TestSuite):
            yield from cases(item)
        else:
            yield item


def main():
    path = Path(sys.argv[1])
    sys.path.insert(0, str(path.parent))
    found = list(cases(unittest.defaultTestLoader.loadTestsFromName(path.stem)))
    print(f"1..{len(found)}")
    passed = bool(found)
    for number, case in enumerate(found, 1):
        result = unittest.TestResult()
        unittest.TestSuite([case]).run(result)
        problems = result.errors + result.failures
        for where, trace in problems:
            print(where, trace, sep="\n", file=sys.stderr)
        skip = f" # SKIP {result.skipped[0][1]}" if result.skipped and not problems else ""
        print(f"{'not ok' if problems else 'ok'} {number} {case.id()}{skip}", flush=True)
        passed = passed and not problems
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
