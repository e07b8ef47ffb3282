"""A port that is wrong for one clock fails `run` and `verify` as users start them."""

import json
import os
import subprocess

from glitches import OUTPUT_BITS, RARE_ADDRESS
from harness import BUILD, CommandTest

GLITCHING = os.environ.get("EDMACSIM_GLITCHING", BUILD / "tb/rtl/mutants/edmacsim_glitching")
RUN = ("run", "--write", "xb=720,yb=9")


class Glitches(CommandTest):
    def report(self, output, *arguments):
        chosen = list(OUTPUT_BITS).index(output) + 1 if output else 0
        done = subprocess.run([GLITCHING, *arguments, "--json"], cwd=self.folder, timeout=300,
                              env={**os.environ, "GLITCH": str(chosen)}, capture_output=True)
        report = json.loads(done.stdout)
        self.assertEqual(done.returncode, 0 if report["result"] == "pass" else 1)
        return report

    def test_the_channel_passes_without_a_glitch(self):
        self.assertEqual(self.report(None, *RUN)["result"], "pass")
        self.assertEqual(self.report(None, "verify", "--count", "1000")["result"], "pass")

    def test_each_glitch_fails_a_run_at_its_beat(self):
        for output in OUTPUT_BITS:
            for options in [(), ("--beats", "beats.csv")]:
                with self.subTest(output=output, options=options):
                    report = self.report(output, *RUN, *options)
                    self.assertEqual(report["result"], "mismatch")
                    self.assertEqual(report["failure"]["beat"], (RARE_ADDRESS - 0x08000000) // 16)

    def test_each_glitch_fails_the_first_tenth_of_the_default_cases(self):
        for output in OUTPUT_BITS:
            with self.subTest(output):
                report = self.report(output, "verify", "--count", "1000")
                self.assertEqual(report["result"], "mismatch")
