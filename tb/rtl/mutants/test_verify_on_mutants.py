"""Builds edmacsim round each faulty RTL, to show that its random cases find real faults."""

import json
import shutil

from harness import ROOT, needs_programs
from mutants import FAULTS, write_mutant
from tools import RtlTest

# The proof and the vectors catch these.
OUT_OF_REACH = {
    # Verilator has no unknown value: it starts the pointer at 0, as a reset would.
    "pointer not reset",
}


@needs_programs("meson", "ninja")
class VerifyOnMutants(RtlTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT, self.folder / "source", ignore=lambda folder, names: [
            name for name in names
            if name.startswith(".") or (ROOT / folder / name / "build.ninja").exists()])
        self.tool("meson", "setup", "-Doptimization=1", "build", "source")

    def verify(self):
        """Most faults show within a few cases, so those are tried first."""
        self.tool("ninja", "-C", "build", "edmacsim")
        for options in [("--count", 200), ()]:
            report = json.loads(self.tool("build/edmacsim", "verify", "--json", *options,
                                          check=False))
            if report["result"] != "pass":
                break
        return report

    def test_the_default_cases_find_every_fault_within_reach(self):
        self.assertEqual(self.verify()["result"], "pass")
        for name in FAULTS:
            with self.subTest(name):
                write_mutant(name, self.folder / "source" / "rtl")
                failure = self.verify().get("failure")
                shrunk = failure and " ".join(failure["shrunk"]["setup"].split())
                self.note(f"{name}: " + (f"case {failure['case']}, shrunk to {shrunk}" if failure
                                         else "not found"))
                self.assertEqual(failure is None, name in OUT_OF_REACH)
