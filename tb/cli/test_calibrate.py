"""The search of `edmacsim calibrate`, on small cases. test_recovery.py has the large ones."""

import signal
import subprocess
import time

from calibrations import HEADING, LINES, QUICK, CalibrateTest, row
from harness import EDMACSIM, warning_codes
from recovery import HIDDEN, KEYS, copy, options_of


class Search(CalibrateTest):
    def test_it_recovers_a_hidden_profile(self):
        measured = [copy("xb=1024,yb=31", 2), copy("xb=1024,yb=31"), ("", "xb=1024,yb=31", 16),
                    copy("xb=32,yb=255,off1b=96"), copy("xb=128,yb=127,off1b=896")]
        others = [copy("xb=720,yb=63,off1b=240", 4), copy("xb=2048,yb=31", 8),
                  copy("xb=64,yb=255,off1b=64")]
        self.measure("distant", measured)
        report = self.json("calibrate", "times.csv", "--out", "found.ini", "--effort", 40)
        error, covered = self.judge("distant", others)
        self.assertLess(error, 0.05)
        self.assertEqual(covered, len(others))

        for transfer, found in zip(measured, report["measurements"]):
            run = self.json("run", *options_of(transfer), "--camera", "found.ini")
            self.assertEqual((run["mb_per_s"], run["prediction"]),
                             (found["simulated_mb_per_s"], False))
            point, = self.json("sweep", *options_of(transfer), "--camera", "found.ini")["points"]
            self.assertEqual(point["profiles"], report["fits"])
            for end in "mb_per_s_low", "mb_per_s_high":
                self.assertLess(abs(point[end] / found["measured_mb_per_s"] - 1), 0.0301)
        self.assertTrue(self.json("run", "--read", LINES, "--camera", "found.ini")["prediction"])

    def test_it_says_what_the_data_pins_down_and_what_it_cannot_predict(self):
        """In 2-byte mode, 200 MB/s with room to spare in the memory is an engine of 100 MHz."""
        report = self.calibrate(HEADING + row(2, 200) + row(16, 1200), "--effort", 25)
        engine = report["values"]["engine_mhz"]
        self.assertTrue(engine["pinned"] and engine["low"] < 103 and engine["high"] > 99, engine)
        self.assertFalse(report["values"]["bank_map"]["pinned"])
        self.assertGreater(abs(report["measurements"][0]["left_out_mb_per_s"] / 200 - 1), 0.03)
        advice = report["measure_next"]
        self.assertLess(advice["spread_after"], advice["spread_now"])
        self.assertNotEqual(advice["mode"], 2)

    def test_a_lone_fit_is_said_to_have_no_range(self):
        limits = [word for key, value in zip([*KEYS, "tCK_ns"], [*HIDDEN["slow"], 5])
                  for word in ("--limit", f"{key}={value}")]
        report = self.calibrate(HEADING + row(2, 140), *QUICK, *limits)
        self.assertEqual((report["fits"], warning_codes(report)), (1, ["no-range"]))

    def test_the_seed_alone_decides_the_result(self):
        def profile(*options):
            self.calibrate(HEADING + row(2, 200) + row(16, 600), *QUICK, *options)
            return (self.folder / "found.ini").read_text()

        self.assertEqual(profile("--jobs", 1), profile("--jobs", 5))
        self.assertNotEqual(profile("--seed", 1), profile("--seed", 2))

    def test_floors_ceilings_and_limits_hold_in_every_fit(self):
        text = "read,write,mode,mb_per_s,kind\n" + row(2, 300, ",floor") + row(4, 700, ",ceiling")
        self.calibrate(text, "--effort", 10, "--limit", "bus_bits=32", "--limit", "BL=4..8")
        narrow, wide = self.json("sweep", *options_of(copy(LINES))[:-2], "--vary", "mode=2,4",
                                 "--camera", "found.ini")["points"]
        self.assertGreater(narrow["profiles"], 1)
        self.assertGreaterEqual(narrow["mb_per_s_low"], 300)
        self.assertLessEqual(wide["mb_per_s_high"], 700)
        self.assertTrue(narrow["prediction"])
        self.assertEqual({line for line in (self.folder / "found.ini").read_text().splitlines()
                          if line.startswith("bus_bits")}, {"bus_bits = 32"})

    def test_it_names_the_measurements_that_conflict(self):
        """A mode of twice the width cannot be three times as fast."""
        text = HEADING + row(2, 150) + f',"{LINES}",16,900\n' + row(4, 450)
        report = self.calibrate(text, "--effort", 15, status=1)
        self.assertEqual((report["result"], report["conflicts"]), ("conflict", [[0, 2]]))
        self.assertFalse(all(each["agrees"] for each in report["measurements"]))
        self.assertTrue(self.json("run", *options_of(copy(LINES, 2)),
                                  "--camera", "found.ini")["prediction"])

    def test_it_names_a_measurement_that_no_profile_reaches(self):
        self.write("times.csv", HEADING + row(16, 600) + row(2, 5000))
        done = self.edmacsim("calibrate", "times.csv", "--out", "found.ini", *QUICK, status=1)
        self.assertRegex(done.stdout, r"even alone:\n  times.csv:3: 5000.0 MB/s")

    def test_ctrl_c_leaves_the_old_profile(self):
        self.write("times.csv", HEADING + row(16, 600))
        self.write("found.ini", "old")
        with subprocess.Popen([EDMACSIM, "calibrate", "times.csv", "--out", "found.ini", "--effort",
                               "10000"], cwd=self.folder, stderr=subprocess.PIPE) as process:
            while len(list(self.folder.iterdir())) < 3 and process.poll() is None:
                time.sleep(0.01)
            process.send_signal(signal.SIGINT)
            self.assertIn(b"interrupted", process.communicate(timeout=60)[1])
        self.assertEqual(process.returncode, 130)
        self.assertEqual({path.name for path in self.folder.iterdir()}, {"times.csv", "found.ini"})
        self.assertEqual((self.folder / "found.ini").read_text(), "old")
