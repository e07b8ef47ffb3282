"""The commands that a whole run gives its SDRAM, before the independent checker."""

import json
import subprocess

from harness import BUILD, CommandTest

CROP = ["--read", "xb=722,yb=63,off1b=4000", "--write", "xb=722,yb=63", "--dst", 0x06000006]


class RunTracesTest(CommandTest):
    def check(self, report):
        self.write("run.json", json.dumps(report))
        return subprocess.run([BUILD / "tb" / "sdram" / "check_trace", "commands", "run.json"],
                              cwd=self.folder, capture_output=True, text=True)

    def test_every_built_in_profile_keeps_the_rules(self):
        listing = self.json("profile")
        for profile in listing["cameras"] + listing["alternatives"]:
            if profile["values"]["part_name"]["value"] is None:  # it is not simulated
                continue
            with self.subTest(profile["name"]):
                checked = self.check(self.json("run", *CROP, "--camera", profile["name"],
                                               "--dram-commands", "commands"))
                commands = (self.folder / "commands").read_text().splitlines()
                self.assertEqual(checked.stdout, f"pass: {len(commands)} commands\n")
                self.assertIn("refresh", {line.split()[1] for line in commands})

    def test_columns_count_bursts_as_in_dramsim3(self):
        for words, columns in (8, 2), (4, 4):
            self.edmacsim("run", "--write", "xb=64", "--camera", "60d", "--set", f"BL={words}",
                          "--dram-commands", "commands")
            lines = [line.split() for line in (self.folder / "commands").read_text().splitlines()]
            self.assertEqual([int(line[-1], 16) for line in lines if line[1] == "write"],
                             list(range(columns)))

    def test_a_slower_part_would_not_take_that_trace(self):
        report = self.json("run", *CROP, "--dram-commands", "commands")
        for timing in "tRCD", "tRP", "tWR", "tWTR", "tRFC":
            part = {**report["sdram"], timing: report["sdram"][timing] + 1}
            checked = self.check({"sdram": part})
            self.assertEqual(checked.returncode, 1)
            self.assertIn(f": {timing}: ", checked.stdout)
