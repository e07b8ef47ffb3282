"""Gives each faulty RTL to `verify --rtl`, to show that the random cases find real faults."""

import json

from harness import EDMACSIM
from mutants import FAULTS, HARMLESS, write_mutant
from tools import RTL, RtlTest


class VerifyOnMutants(RtlTest):
    def verify(self, rtl):
        """Most faults show within a few cases, so those are tried first."""
        for options in [("--count", 200), ()]:
            printed = self.tool(EDMACSIM, "verify", "--rtl", rtl / "edmac_channel.v", "--json",
                                *options, check=False)
            report = json.loads(printed[printed.index("{\n"):])  # after any warnings
            if report["result"] != "pass":
                break
        return report

    def test_the_default_cases_find_every_fault(self):
        for name in FAULTS:
            with self.subTest(name):
                failure = self.verify(write_mutant(name, self.folder / "rtl"))["failure"]
                shrunk = " ".join(failure["shrunk"]["setup"].split())
                self.note(f"{name}: case {failure['case']}, shrunk to {shrunk}")

    def test_they_pass_the_rtl_and_each_harmless_change(self):
        self.assertEqual(self.verify(RTL)["result"], "pass")
        for name in HARMLESS:
            with self.subTest(name):
                self.assertEqual(self.verify(write_mutant(name, self.folder / "rtl"))["result"],
                                 "pass")
