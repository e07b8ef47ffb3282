"""Add up Meson's test logs into one closing line.

usage: count.py FAILED_STEPS JUNIT.xml...
"""

import sys
from pathlib import Path
from xml.etree import ElementTree


def main(failed_steps: str, *logs: str) -> int:
    passed = failed = skipped = 0
    for log in filter(Path.exists, map(Path, logs)):
        for case in ElementTree.parse(log).iter("testcase"):
            outcomes = {child.tag for child in case}
            if outcomes & {"failure", "error"}:
                failed += 1
            elif "skipped" in outcomes:
                skipped += 1
            else:
                passed += 1
    # A build, a linter or a crash can fail a step with no failed case to show for it.
    failed = max(failed, int(failed_steps))
    print(f"{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
    return 0 if passed and not failed else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
