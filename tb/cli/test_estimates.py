"""What is said about a speed: its label, its notes, and the warnings about its profile."""

import csv
import math
import re
import xml.etree.ElementTree as ElementTree

from harness import ROOT, CommandTest, warning_codes

MEASUREMENTS = ROOT / "models/measurements"
LARGE = "xb=2048,yb=63"
XDMAC = "[xdmac 0]\nsource = 0x1000000\ndestination = 0x2000000\nbytes = 64K\n"


def copy(geometry):
    return ["--read", geometry, "--write", geometry]


def copy_scenario(geometry, mode):
    return "".join(f"[channel {number}]\nconnection = 6\naddress = {address}\nmode = {mode}\n"
                   f"geometry = {geometry}\n"
                   for number, address in [(8, 0x3000000), (1, 0x8000000)])


def rows_of(name):
    with open(MEASUREMENTS / name, newline="") as file:
        return list(csv.DictReader(file))


class Labels(CommandTest):
    def predicted(self, *arguments):
        return self.json("run", *arguments)["prediction"]

    def test_traffic_like_a_measured_copy_is_a_fit(self):
        for arguments in [copy(LARGE), [*copy(LARGE), "--mode", 8, "--camera", "700d"],
                          ["--read", "xb=720,yb=479,off1b=240", "--write", "xb=720,yb=479"],
                          [*copy(LARGE), "--camera", "5d3-fit3"], [*copy(LARGE), "--set", "fit=2"],
                          [self.write("copy.ini", copy_scenario(LARGE, 16))]]:
            self.assertFalse(self.predicted(*arguments), arguments)

    def test_other_traffic_is_a_prediction(self):
        beside = self.write("beside.ini", copy_scenario(LARGE, 16) + XDMAC)
        for arguments in [["--write", LARGE], ["--read", LARGE], copy("xb=8,yb=1"),
                          copy("xb=2,yb=32767"), copy("xb=1024,yb=127,off1b=15360"), [beside],
                          [*copy(LARGE), "--mode", 4], ["--write", LARGE, "--mode", 2]]:
            self.assertTrue(self.predicted(*arguments), arguments)

    def test_only_a_fitted_profile_gives_a_fit(self):
        printed = self.write("printed.ini", self.edmacsim("profile", "700d").stdout)
        self.assertFalse(self.predicted(*copy(LARGE), "--camera", printed))
        for options in [["--camera", "5d3-far"], ["--set", "engine_mhz=200"], ["--set", "tRP=7"]]:
            self.assertTrue(self.predicted(*copy(LARGE), *options), options)

    def test_the_labels_come_from_the_measurements(self):
        text = (ROOT / "models/profiles/calibrated/digic5.ini").read_text()
        listed = re.findall(r"\[measured \d+\]\nread = (.*)\nwrite = (.*)\nmode = (.*)", text)
        self.assertEqual(set(listed), {(row["read"], row["write"], row["mode"])
                                       for row in rows_of("digic5.csv") if row["kind"] == "exact"})

    def test_run_says_that_the_bus_is_idle(self):
        self.assertIn("on an otherwise idle bus", self.edmacsim("run", *copy(LARGE)).stdout)

    def test_reordering_is_named_where_rows_conflict(self):
        for geometry, conflict in [("xb=32,yb=511,off1b=16352", True), (LARGE, False)]:
            for command in ["run"], ["sweep", "--mode", 16]:
                text = self.edmacsim(*command, *copy(geometry)).stdout
                self.assertEqual("reorders bursts" in text, conflict)
            self.assertEqual(self.json("run", *copy(geometry))["rows_conflict"], conflict)

    def test_a_mode_that_another_generation_lacks(self):
        scenario = self.write("copy.ini", copy_scenario(LARGE, 8))
        report = self.json("run", scenario, "--set", "digic=4")
        self.assertEqual([channel["mode"] for channel in report["channels"]], [2, 2])
        self.assertEqual(set(warning_codes(report)), {"mode-changed"})
        self.assertIn("2-byte mode, not 8-byte", report["warnings"][0]["message"])
        points = self.json("sweep", scenario, "--vary", "digic=4,5")["points"]
        self.assertEqual([(point["prediction"], set(warning_codes(point))) for point in points],
                         [(True, {"mode-changed"}), (False, set())])

    def test_a_failed_run_is_no_faster_than_the_bus(self):
        for fault in "corrupt-byte@0", "corrupt-byte@70", "address@200":
            report = self.json("run", "--write", "xb=4096,yb=7", "--set", "burst_bytes=1024",
                               "--set", "fifo_bytes=4096", "--set", "engine_mhz=2000",
                               "--inject", fault, status=1)
            peak = 2000 * report["sdram"]["bus_bits"] / 8 / report["sdram"]["tCK_ns"]
            for speed in report["mb_per_s"], report["channels"][0]["mb_per_s"]:
                self.assertTrue(0 < speed <= peak, (fault, speed))


class Sdram(CommandTest):
    def warnings(self, *changes):
        options = [word for change in changes for word in ("--set", change)]
        return [warning["message"] for warning
                in self.json("run", "--write", "xb=64,yb=1", *options)["warnings"]]

    def test_every_built_in_profile_is_legal_and_refreshes_for_its_density(self):
        refresh_ns = {"DDR3": {1024: 110, 2048: 160, 4096: 260},
                      "DDR2": {256: 75, 512: 105, 1024: 127.5, 2048: 197.5}}
        listing = self.json("profile")
        for profile in listing["cameras"] + listing["alternatives"]:
            values = {key: entry["value"] for key, entry in profile["values"].items()}
            if not values["part_name"]:
                continue
            with self.subTest(profile["name"]):
                report = self.json("run", "--write", "xb=64,yb=1", "--camera", profile["name"])
                self.assertEqual(report["warnings"], [])
                by_density = refresh_ns.get(values["part_name"][:4])
                if by_density:
                    mebibits = values["ram_mib"] * 8 // (values["bus_bits"] // 16)
                    self.assertEqual(values["tRFC"],
                                     math.ceil(by_density[mebibits] / values["tCK_ns"]))

    def test_a_stored_refresh_time_stays(self):
        stored = ROOT / "tb/promises/0.1.0/profiles/5d3.ini"
        report = self.json("run", "--write", "xb=64,yb=1", "--camera", stored)
        self.assertEqual((report["sdram"]["tRFC"], report["warnings"]), (44, []))

    def test_a_clock_that_breaks_the_part_warns(self):
        self.assertIn("faster than the 2.5 ns", self.warnings("tCK_ns=1.25")[0])
        self.assertIn("Use tREFI = 2600", self.warnings("tCK_ns=3")[0])
        self.assertIn("Use tRCD = 6", self.warnings("tCK_ns=2.5", "tRCD=5")[0])
        self.assertEqual(self.warnings("tCK_ns=2.5"), [])
        self.assertEqual(self.warnings("tCK_ns=1.25", "part_name=DDR3-1600"), [])


class Peers(CommandTest):
    def speed(self, *options):
        return self.json("run", self.write("xdmac.ini", XDMAC), *options)["mb_per_s"]

    def test_xdmac_takes_its_figures_from_the_profile(self):
        least = float(next(row["low"] for row in rows_of("peers.csv")
                           if (row["camera"], row["peer"]) == ("5D3", "xdmac")))
        self.assertTrue(least < self.speed() < 1.15 * least)
        self.assertLess(self.speed("--camera", "40d"), self.speed("--camera", "60d"))
        self.assertLess(self.speed("--camera", "60d"), self.speed())
        self.assertAlmostEqual(self.speed("--set", "xdmac_piece_ns=4000",
                                          "--set", "xdmac_fast_bytes=64"), 64 / 4, delta=0.1)

    def test_a_stored_profile_keeps_its_xdmac(self):
        stored = ROOT / "tb/promises/0.1.0/profiles/40d.ini"
        self.assertAlmostEqual(self.speed("--camera", stored), 128 / 1.4, delta=1)


class Plots(CommandTest):
    def dots(self, vary):
        self.edmacsim("sweep", "--write", "xb=256,yb=7", "--mode", 2, "--vary", vary,
                      "--plot", "plot.svg")
        circles = ElementTree.parse(self.folder / "plot.svg").iterfind(".//{*}circle")
        return [(float(dot.get("cx")), float(dot.get("cy"))) for dot in circles
                if float(dot.get("cx")) < 620]

    def test_numbers_are_sorted_and_placed_by_their_value(self):
        dots = self.dots("engine_mhz=100,20,60,70")
        self.assertEqual(dots, self.dots("engine_mhz=20,60,70,100"))
        left, right = dots[0][0], dots[-1][0]
        self.assertEqual([round(20 + 80 * (x - left) / (right - left)) for x, _ in dots],
                         [20, 60, 70, 100])
        self.assertEqual([y for _, y in dots], sorted((y for _, y in dots), reverse=True))


class Manual(CommandTest):
    def test_its_table_has_every_measurement(self):
        page = (ROOT / "docs/throughput.md").read_text()
        for row in rows_of("digic5.csv") + rows_of("digic4.csv"):
            size = self.json("explain", row["write"])["bytes"]
            speed = float(row["mb_per_s"] or size / float(row["time_us"]))
            self.assertRegex(page,
                             rf"(?m)^\| {row['camera']} \|.*\| {row['mode']} \|.*\b{speed:.0f}\b")
