"""The lint step for includes fails on each kind of wrong include, planted in a small tree."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

CHECKER = Path(__file__).resolve().parents[2] / ".ci" / "layers.py"

# Each file, and what it includes
GOOD_TREE = {
    "models/golden.h": [],
    "sim/base/error.h": ['"models/golden.h"', "<stdio.h>"],
    "sim/core/link.h": ['"sim/base/error.h"', '"generated.inc"'],
    "sim/core/link.c": ['"sim/core/link.h"'],
    "sim/core/channel.h": ['"link.h"'],
    "sim/core/system.h": ['"sim/core/channel.h"'],
    "sim/input/scenario.h": ['"sim/base/error.h"'],
    "sim/run/result.h": ['"sim/core/system.h"', '"sim/input/scenario.h"'],
    "sim/output/report.h": ['"sim/run/result.h"'],
    "sim/tools/plan/plan.h": ['"sim/output/report.h"'],
    "sim/tools/plan/shapes/crop.h": ['"sim/tools/plan/plan.h"'],
    "sim/tools/sweep/axis.h": [],
    "sim/cli/main.c": ['"sim/tools/plan/plan.h"', '"sim/tools/sweep/axis.h"'],
    "sim/cli/output.h": [],
    "tb/rig.h": ['"sim/cli/output.h"'],
}


def check(tree):
    with tempfile.TemporaryDirectory() as root:
        for name, includes in tree.items():
            path = Path(root, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text("".join(f"#include {include}\n" for include in includes))
        return subprocess.run([sys.executable, CHECKER, root], capture_output=True, text=True)


class Layers(unittest.TestCase):
    def refuses(self, name, include, *phrases):
        done = check(GOOD_TREE | {name: [include]})
        self.assertEqual(done.returncode, 1)
        for phrase in phrases:
            self.assertIn(phrase, done.stderr)

    def test_the_good_tree_passes(self):
        done = check(GOOD_TREE)
        self.assertEqual((done.returncode, done.stderr), (0, ""))

    def test_an_include_of_the_next_layer_up(self):
        for lower, header in [("models", "sim/base/error.h"), ("sim/base", "sim/core/link.h"),
                              ("sim/input", "sim/run/result.h"), ("sim/run", "sim/output/report.h"),
                              ("sim/output", "sim/tools/plan/plan.h"),
                              ("sim/tools/plan", "sim/cli/output.h")]:
            with self.subTest(lower):
                self.refuses(f"{lower}/x.c", f'"{header}"',
                             f"{lower}/x.c:1: includes {header}, but {lower}/ is below")

    def test_an_include_of_a_neighbour(self):
        for folder, header in [("sim/core", "sim/input/scenario.h"),
                               ("sim/input", "sim/core/link.h"),
                               ("sim/tools/sweep", "sim/tools/plan/shapes/crop.h"),
                               ("sim/library", "sim/cli/output.h")]:
            with self.subTest(folder):
                self.refuses(f"{folder}/x.c", f'"{header}"', "do not use each other")

    def test_other_spellings_of_an_include(self):
        for spelling in '"../run/result.h"', "<sim/run/result.h>":
            self.refuses("sim/base/x.cpp", spelling, "includes sim/run/result.h, but")

    def test_a_file_outside_the_layers(self):
        self.refuses("sim/cli/x.c", '"tb/rig.h"', "includes tb/rig.h, which is in no layer")
        self.refuses("sim/extra/x.c", "<stdio.h>", "sim/extra/x.c is in no layer")

    def test_two_headers_that_include_each_other(self):
        self.refuses("sim/core/link.h", '"sim/core/channel.h"', "a cycle of includes")

    def test_a_cycle_through_a_source_file_and_three_modules(self):
        self.refuses("sim/core/link.c", '"sim/core/system.h"',
                     "  sim/core/link.c:1: includes sim/core/system.h\n"
                     "  sim/core/system.h:1: includes sim/core/channel.h\n")

    def test_an_empty_tree_does_not_pass(self):
        self.assertIn("has no source files", check({}).stderr)
