"""`edmacsim sweep`: its points, ranges, limits, files and shards."""

import csv
import json
import signal
import subprocess
import time
import xml.etree.ElementTree as ElementTree

from harness import EDMACSIM, ROOT, CommandTest, warning_codes

SVG = "{http://www.w3.org/2000/svg}"
GUESSES = ["5d3", *(f"5d3-fit{number}" for number in range(2, 9))]


def copy(geometry):
    return ["--read", geometry, "--write", geometry]


COPY = copy("xb=2048,yb=15")
LARGE_COPY = copy("xb=2048,yb=31")


def column(report, key):
    return [point[key] for point in report["points"]]


class PointsTest(CommandTest):
    def speed(self, *arguments):
        return self.json("run", *arguments)["mb_per_s"]

    def test_by_default_it_tries_every_mode_and_marks_the_predictions(self):
        report = self.json("sweep", *LARGE_COPY)
        self.assertEqual(column(report, "mode"), [2, 4, 8, 16])
        self.assertEqual(column(report, "prediction"), [True, True, False, False])
        for camera in "60d", "40d":
            report = self.json("sweep", *COPY, "--camera", camera)
            self.assertEqual(column(report, "mode"), [2, 4])
            self.assertEqual(column(report, "prediction"), [True, True])
        self.assertEqual(column(self.json("sweep", *COPY, "--mode", 8), "mode"), [8])

    def test_run_marks_its_predictions_too(self):
        for options, predicted in [([], False), (["--camera", "700d", "--mode", 8], False),
                                   (["--mode", 4], True), (["--camera", "5d2"], True),
                                   (["--set", "engine_mhz=200"], True)]:
            run = ["run", *LARGE_COPY, *options]
            self.assertEqual(self.json(*run)["prediction"], predicted, options)
            self.assertEqual("prediction" in self.edmacsim(*run).stdout, predicted)

    def test_each_key_gives_the_run_that_it_stands_for(self):
        crop = ["--read", "xb=720,yb=15,off1b=240", "--write", "xb=720,yb=15"]
        self.write("slow.ini", "[profile]\nbase = 5d3\n[camera]\nengine_mhz = 20.5\n")
        for base, vary, run in [
            (COPY, ["mode=4"], [*COPY, "--mode", 4]),
            (COPY, ["flags=0x20001000"], [*COPY, "--mode", 8]),
            (COPY, ["read-mode+write-mode=2"], [*COPY, "--mode", 2]),
            (COPY, ["xb=64", "off1b=-32"], copy("xb=64,yb=15,off1b=-32")),
            (crop, ["width=48"], ["--read", "xb=48,yb=15,off1b=912", "--write", "xb=48,yb=15"]),
            (COPY, ["yb=7", "geometry={xb=96, yb=1}"], copy("xb=96,yb=7")),
            (COPY, ["dst-offset=6", "dst=0x1000"], [*COPY, "--dst", 0x1006]),
            (COPY, ["src-offset=-2"], [*COPY, "--src", 0x01FFFFFE]),
            (COPY, ["channel17.address=0x802"], [*COPY, "--dst", 0x802]),
            (COPY, ["engine_mhz=20.5"], [*COPY, "--camera", "slow.ini"]),
            (COPY, ["camera=40d"], [*COPY, "--camera", "40d"]),
            (COPY, ["tRP=40", "part=DDR-400"], [*COPY, "--set", "part=DDR-400", "--set", "tRP=40"]),
        ]:
            with self.subTest(vary):
                report = self.json("sweep", *base, *(f"--vary={each}" for each in vary))
                self.assertEqual(column(report, "mb_per_s"), [self.speed(*run)])
                self.assertNotEqual(self.speed(*run), self.speed(*base))

    def test_the_mode_of_one_side_wins_in_either_order(self):
        write = ["--write", "xb=64,yb=7"]
        expected = self.json("run", *write, "--mode", 4)["mb_per_s"]
        for first, second in [("write-mode=4", "mode=8"), ("mode=8", "write-mode=4")]:
            report = self.json("sweep", *write, "--vary", first, "--vary", second)
            self.assertEqual(report["points"][0]["mb_per_s"], expected)

    def test_a_profile_file_can_be_compared_with_the_one_it_came_from(self):
        self.write("mine.ini", self.edmacsim("profile", "5d3").stdout)
        mine, built_in = self.json("sweep", *COPY, "--vary", "camera=mine.ini,5d3")["points"]
        self.assertEqual(mine["mb_per_s"], built_in["mb_per_s"])

    def test_the_last_key_changes_fastest_whatever_the_number_of_jobs(self):
        options = [*COPY, "--vary", "mode=16,4", "--vary", "tCK_ns=2.5,3"]
        report = self.json("sweep", *options, "--jobs", 1)
        self.assertEqual(self.json("sweep", *options, "--jobs", 5), report)
        self.assertEqual(list(zip(column(report, "mode"), column(report, "tCK_ns"))),
                         [(16, 2.5), (16, 3), (4, 2.5), (4, 3)])

    def test_the_range_is_the_spread_over_the_fitted_profiles(self):
        for point in self.json("sweep", *COPY, "--vary", "mode=4,16")["points"]:
            speeds = [self.speed(*COPY, "--mode", point["mode"], "--camera", name)
                      for name in GUESSES]
            self.assertEqual((point["mb_per_s_low"], point["mb_per_s_high"], point["profiles"]),
                             (min(speeds), max(speeds), len(GUESSES)))

    def test_a_value_that_the_user_chose_holds_across_the_range(self):
        # 4 bytes at 50 MHz are 200 MB/s, whatever the memory. 142.5 MHz is the 5D3's own clock.
        for options, most in [(["--set", "engine_mhz=50"], 200), (["--vary", "engine_mhz=50"], 200),
                              (["--vary", "engine_mhz=142.5"], 570)]:
            point, = self.json("sweep", *COPY, "--mode", 4, *options)["points"]
            self.assertTrue(0.9 * most < point["mb_per_s_low"] < point["mb_per_s_high"] < most)

    def test_a_point_that_fails_is_shown_among_the_others(self):
        options = [*COPY, "--vary", "write-mode=16,4"]
        report = self.json("sweep", *options, status=1)
        self.assertEqual(column(report, "result"), ["pass", "stalled"])
        self.assertEqual((report["result"], report["points"][1]["mb_per_s"]), ("stalled", None))
        self.assertIn("passes on 0 of 8", self.edmacsim("sweep", *options, status=1).stdout)

    def test_a_warning_belongs_to_its_point(self):
        options = [*copy("xb=32,yb=2"), "--vary", "xb=32,34"]
        report = self.json("sweep", *options)
        self.assertEqual([set(warning_codes(point)) for point in report["points"]],
                         [set(), {"never-stops"}])
        self.assertEqual(warning_codes(report), ["never-stops"])
        table = self.edmacsim("sweep", *options, "--strict", status=1).stdout.splitlines()
        self.assertEqual([row.count("[never-stops]") for row in table[1:3]], [0, 1])

    def test_bad_input_is_refused_before_any_work(self):
        hundred = ",".join(str(2 * n) for n in range(1, 102))
        for vary, saying in [
            (["mode"], "has no values"),
            (["mode=4,,8"], "value 2 is empty"),
            (["mode=16,0x10"], "same value"),
            (["mode=4,3"], "'3' is not a mode"),
            (["widht=4"], "did you mean width"),
            (["mode=4", "MODE=8"], "varied twice"),
            (["mode=4", "flags=0,0x1000"], "both set the mode"),
            (["xb=64,33"], "xb=33"),
            (["off1b=16", "width=4096"], "wider than its pitch"),
            (["xn=1", "width=64"], "tiles"),
            (["xb=64,128", "width=32"], "same run"),
            (["burst_bytes=64,1024"], "burst_bytes=1024: fifo_bytes"),
            (["camera=5d3,60d", "mode=16"], "60D"),
            (["camera+name=5d3"], "its own --vary"),
            (["channel3.xb=2"], "channel3"),
            ([f"xb={hundred}", f"yb={hundred}"], "10201 points"),
        ]:
            with self.subTest(vary):
                self.refused("sweep", *COPY, *(f"--vary={each}" for each in vary), saying=saying)
        self.refused("sweep", "--write", "xb=16,yb=1", "--vary", "src=0", saying="no read channel")


class SensorTest(CommandTest):
    def sweep(self, widths, *options, status=0):
        return self.json("sweep", ROOT / "docs" / "examples" / "5d3-raw-lines.ini", *options,
                         "--vary", f"xb+connection0.line_bytes={widths}", status=status)

    def test_every_profile_keeps_up_with_the_video_modes_that_cameras_record(self):
        for camera, line_bytes, line_time_us, mode in [
            ("5d3", 3640, 18.33, 8), ("5d3", 6552, 21.58, 8), ("5d3", 10388, 33.00, 8),
            ("700d", 3164, 16.50, 2), ("700d", 4536, 22.38, 2), ("60d", 3304, 18.96, 2),
        ]:
            point, = self.sweep(line_bytes, "--camera", camera, "--mode", mode,
                                "--set", f"connection0.line_time_us={line_time_us}")["points"]
            self.assertEqual(point["profiles_passed"], 8 if camera != "60d" else 3)
            self.assertEqual(point["limit"], "device rate")

    def test_it_finds_the_widest_line_that_keeps_up(self):
        # In 18.33 us, 2 bytes a clock are 5202 at 141.9 MHz, 5503 at 150.1, 5712 at 155.8
        # and 6232 at 170.
        report = self.sweep("5100,5600,6400", "--mode", 2, status=1)
        self.assertEqual(column(report, "result"), ["pass", "overflow", "overflow"])
        self.assertEqual(column(report, "profiles_passed"), [8, 4, 0])


class LimitTest(CommandTest):
    def test_the_limit_is_what_it_helps_most_to_relieve(self):
        # Each halves one cost of a profile that stays fixed, and leaves the others as they are.
        remedies = {
            "connection width": ["engine_mhz=224", "latency_clocks=128"],
            "latency": ["latency_clocks=32"],
            "row misses": ["tRP=3", "tRCD=3", "tRAS=8", "tRC=11", "tWR=3"],
            "data bus": ["bus_bits=32", "columns=512"],
        }
        for limit, options in [
            ("connection width", [*copy("xb=2048,yb=63"), "--mode", 4]),
            ("latency", [*copy("xb=16,yb=999"), "--mode", 4]),
            ("latency", copy("xb=16,yb=999")),
            ("row misses", copy("xb=32,yb=499,off1b=16352")),
            ("data bus", copy("xb=2048,yb=63")),
        ]:
            with self.subTest(options):
                options = [*options, "--camera", ROOT / "tb/promises/0.1.0/profiles/5d3.ini"]
                speeds = {name: self.json("run", *options, *(f"--set={each}" for each in changes))
                          ["mb_per_s"] for name, changes in remedies.items()}
                self.assertEqual(max(speeds, key=speeds.get), limit, speeds)
                self.assertEqual(self.json("run", *options)["limit"], limit)

    def test_each_of_the_other_limits(self):
        for limit, options, changes in [
            # 6 bytes take two beats, but only a word and a half.
            ("partial beats", ["--write", "xb=6,yb=999,off1b=2", "--mode", 4], []),
            # 4 bytes of each 16-byte access.
            ("partial bursts", ["--write", "xb=4,yb=999,off1b=12"], []),
            # 4 clocks of data between two turns of the bus.
            ("turnaround", [*copy("xb=2048,yb=15"), "--dst", 0x08002000],
             ["burst_bytes=16", "grant_bursts=1"]),
            ("refresh", copy("xb=2048,yb=15"), ["tRFC=1000", "tREFI=2000"]),
            ("frame rate", COPY, ["frames=3", "fps=1000"]),
        ]:
            with self.subTest(limit):
                changes = [f"--set={each}" for each in ["latency_clocks=0", *changes]]
                self.assertEqual(self.json("run", *options, *changes)["limit"], limit)

    def test_open_bursts_bound_what_is_under_way(self):
        # A burst of 16 bytes is open for the delay of 1000 clocks at 100 MHz, and a little more.
        report = self.json("sweep", "--write", "xb=16,yb=199", "--set", "latency_clocks=1000",
                           "--set", "engine_mhz=100", "--vary", "open_bursts=1,2,5")
        for point in report["points"]:
            self.assertAlmostEqual(point["mb_per_s"] / point["open_bursts"], 1.6, delta=0.03)


class FilesTest(CommandTest):
    def test_the_csv_holds_the_figures_of_the_json(self):
        report = self.json("sweep", *COPY, "--csv", "points.csv")
        text = (self.folder / "points.csv").read_text()
        rows = list(csv.DictReader(text.splitlines()))
        for key in "mode", "mb_per_s", "mb_per_s_low", "mb_per_s_high":
            self.assertEqual([float(row[key]) for row in rows], column(report, key))
        self.assertEqual([row["limit"] for row in rows], column(report, "limit"))
        self.assertEqual(self.edmacsim("sweep", *COPY, "--csv", "-").stdout, text)
        self.refused("sweep", *COPY, "--csv", "-", "--json", saying="standard output")

    def test_the_plot_puts_each_point_at_its_height(self):
        report = self.json("sweep", *LARGE_COPY, "--vary", "xb=16,64,2048", "--vary", "mode=2,16",
                           "--plot", "plot.svg")
        plot = ElementTree.parse(self.folder / "plot.svg")
        labels = {text.text: float(text.get("y")) - 4 for text in plot.iter(SVG + "text")}
        dots = list(plot.iter(SVG + "circle"))
        speeds = column(report, "mb_per_s")
        for dot, speed in zip(dots[:6], speeds[0::2] + speeds[1::2], strict=True):
            expected = labels["0"] + (labels["100"] - labels["0"]) * speed / 100
            self.assertAlmostEqual(float(dot.get("cy")), expected, delta=1.5)
        self.assertEqual([dot.get("fill") == "white" for dot in dots[:6]], [True] * 5 + [False])

    def marks(self, *arguments, **options):
        """The headings above the plot, and for each mark the label that stands below it."""
        self.edmacsim("sweep", *arguments, "--plot", "plot.svg", **options)
        plot = ElementTree.parse(self.folder / "plot.svg")
        texts = list(plot.iter(SVG + "text"))
        labels = [text for text in texts if text.get("text-anchor") == "middle"]
        middles = [float(mark.get("x")) + float(mark.get("width")) / 2
                   for mark in plot.iter(SVG + "rect") if mark.get("fill") == "#cf222e"]
        return ([text.text for text in texts if "points" in text.text],
                [next(label.text for label in labels if abs(float(label.get("x")) - middle) < 1)
                 for middle in middles])

    def test_the_plot_marks_each_point_that_the_table_doubts(self):
        # Two lines of 36 bytes are not a whole number of 16-byte words.
        self.assertEqual(self.marks("--write", "xb=32,yb=1", "--vary", "xb=32,36,40,48"),
                         (["warning: never-stops (1 of 4 points)"], ["36"]))
        self.assertEqual(self.marks("--write", "xb=32,yb=1", "--vary", "xb=32,48"), ([], []))
        # The sensor gives 100, 1000 and 4000 MB/s. The profiles write from 700 to 1500.
        self.write("s.ini", "[connection 0]\nkind = sensor\nline_bytes = 4000\nline_time_us = 1\n"
                            "[channel 4]\nconnection = 0\naddress = 0\ngeometry = xb=4000,yb=7\n")
        self.assertEqual(
            self.marks("s.ini", "--vary", "connection0.line_time_us=40,4,1", status=1),
            (["did not pass (1 of 3 points)",
              "fails or falls behind on an alternative profile (1 of 3 points)"], ["1", "4"]))

    def test_a_name_stays_text(self):
        self.edmacsim("sweep", *COPY, "--vary", "name==1+1,<b>&;", "--plot", "p.svg", "--csv", "c")
        self.assertIn("<b>&;", ElementTree.parse(self.folder / "p.svg").getroot().itertext())
        rows = csv.DictReader((self.folder / "c").read_text().splitlines())
        self.assertEqual([row["name"] for row in rows], ["'=1+1", "<b>&;"])

    def test_a_refused_sweep_leaves_the_files_alone(self):
        old = self.write("old.csv", "old")
        nine = "2,4,6,8,10,12,14,16,18"
        for options, saying in [(["--plot", "none/p.svg"], "none/p.svg"),
                                (["--plot", "old.csv"], "two outputs"),
                                (["--plot", "p.svg", "--shard", "1/2"], "merge"),
                                (["--plot", "p.svg", f"--vary=xb={nine}", f"--vary=yb={nine}"],
                                 "9 lines")]:
            self.refused("sweep", *COPY, "--csv", old, *options, saying=saying)
        self.assertEqual((list(self.folder.iterdir()), old.read_text()), ([old], "old"))

    def test_ctrl_c_reports_what_is_done_and_writes_no_file(self):
        old = self.write("old.csv", "old")
        with subprocess.Popen([EDMACSIM, "sweep", *copy("xb=4096,yb=16383"), "--mode", "2",
                               "--vary", "dst-offset=0,2,4,6", "--csv", old, "--json"],
                              stdout=subprocess.PIPE) as sweep:
            while len(list(self.folder.iterdir())) == 1 and sweep.poll() is None:
                time.sleep(0.01)
            sweep.send_signal(signal.SIGINT)
            report = json.load(sweep.stdout)
        self.assertEqual((sweep.returncode, report["result"]), (130, "interrupted"))
        self.assertEqual((list(self.folder.iterdir()), old.read_text()), ([old], "old"))


class ShardsTest(CommandTest):
    SWEEP = ["sweep", *copy("xb=32,yb=2"), "--vary", "xb=32,34", "--vary", "engine_mhz=99.9,200"]

    def shards(self, count, *options):
        return [self.write(f"{index}of{count}.json",
                           self.edmacsim(*self.SWEEP, *options, "--shard", f"{index}/{count}",
                                         "--json").stdout) for index in range(1, count + 1)]

    def test_merged_shards_print_what_one_run_does(self):
        for count in 1, 3, 5:
            shards = self.shards(count)[::-1]
            for form in [], ["--json"], ["--csv", "-"], ["--plot", "-"]:
                self.assertEqual(self.edmacsim("merge", *shards, *form).stdout,
                                 self.edmacsim(*self.SWEEP, *form).stdout)

    def test_a_shard_of_another_sweep_is_refused(self):
        first = self.shards(2)[0].rename(self.folder / "first.json")
        for options in ["--dst", 0x1000], ["--camera", "70d"], ["--vary", "mode=8"]:
            self.refused("merge", first, self.shards(2, *options)[1], saying="another run")

    def test_a_damaged_shard_is_refused(self):
        first, second = self.shards(2)
        text = second.read_text()
        for damage, saying in [
            (lambda points: points.pop(), "damaged"),
            (lambda points: points.reverse(), "damaged"),
            (lambda points: points.append(points[0]), "damaged"),
            (lambda points: points[0].update(mb_per_s="fast"), "damaged"),
            (lambda points: points[0].update(result="PASS"), "damaged"),
            (lambda points: points[0].update(result="interrupted"), "interrupted"),
        ]:
            report = json.loads(text)
            damage(report["points"])
            second.write_text(json.dumps(report))
            self.refused("merge", first, second, saying=["shard 2/2", saying])
