"""replay on activity logs, its summary of long logs, and its timeline."""

from xml.etree import ElementTree

from harness import ROOT, warning_codes
from log_writer import LOGS, ReplayTest, column, differing_lines, sample

EXAMPLE = ROOT / "docs/examples/activity.log"
START, RUNS = 0x4000000, 1 << 31
CROP, CROP_END = "(1000, skip 24) x 1000", 1000 * 1024 - 24


def set_up(size=CROP, address=START):
    return f"EDMAC#1: addr={address:#x} conn=3 cbr=0 name='''a size='''''' size='''{size}'''"


def on_line(line, within=100):
    return RUNS + START + 1024 * line + within


def activity(*events):
    """A sample every 500 us for each number, which is channel 1's word. Texts stand as they are."""
    lines, timer = [], 0xFFC00
    for event in events:
        if isinstance(event, int):
            event = f"{timer % 2**20:08X} a 1:b c 0:00000000 1:{event:08X} OVH:4"
            timer += 500
        lines.append(event + "\n")
    return "".join(lines)


def steady(*lines):
    return [on_line(line) for line in lines]


class Speeds(ReplayTest):
    def test_the_example(self):
        report = self.json("replay", EXAMPLE)
        self.assertEqual(column(report, "verdict"), ["match"] * 3)
        self.assertEqual(column(report, "measured_mb_per_s"), [100, 640, 640])
        self.assertEqual(column(report, "partner_line"), [None, 5, 4])
        self.assertEqual(column(report, "end_address"), [0x203F7A0, 0x8124F80, 0x415F770])
        self.assertEqual((report["values_compared"], report["warnings"]), (17, []))
        for transfer in report["transfers"]:
            self.assertEqual(transfer["estimated_mb_per_s"] // 1,
                             1000 * transfer["bytes"] // transfer["time_ns"])

    def test_waiting_is_left_out_and_the_errors_are_counted(self):
        log = activity(set_up(), *[on_line(0, 256)] * 3, *steady(50, 350, 650, 950),
                       *[RUNS + START + CROP_END] * 2, START + CROP_END)
        [transfer] = self.replay(log)["transfers"]
        self.assertEqual(transfer["measured_mb_per_s"], 600)
        self.assertAlmostEqual(transfer["uncertainty_mb_per_s"], (1000 + 1024 + 600 * 5) / 1500, 3)
        self.assertAlmostEqual(transfer["floor_mb_per_s"], (900000 - 1024) / 1505, 3)

    def test_a_transfer_that_is_seen_once_has_only_a_floor(self):
        log = activity(set_up(), on_line(499, 1000), START + CROP_END)
        [transfer] = self.replay(log)["transfers"]
        self.assertNotIn("measured_mb_per_s", transfer)
        self.assertAlmostEqual(transfer["floor_mb_per_s"], (500000 - 1024) / 505, 3)

    def test_an_overhead_across_the_wrap(self):
        log = EXAMPLE.read_text()
        self.assertEqual(self.replay(log.replace("OVH:9", f"OVH:{9 - 2**20}")), self.replay(log))

    def test_a_transfer_that_was_seen_to_stop_has_a_safe_mode(self):
        started = set_up("1002x3"), RUNS + START
        self.assertEqual(warning_codes(self.replay(activity(*started))), ["never-stops"])
        self.assertEqual(warning_codes(self.replay(activity(*started, START + 3006))), [])


class Pointers(ReplayTest):
    def outcome(self, *events):
        report = self.replay(activity(*events))
        return column(report, "verdict"), warning_codes(report)

    def test_either_end_of_the_notation_matches(self):
        for end in CROP_END, CROP_END + 24:
            self.assertEqual(self.outcome(set_up(), on_line(9), START + end), (["match"], []))

    def test_a_pointer_that_nothing_else_explains_differs(self):
        for events, line in (
                ([on_line(1, 1010), on_line(2, 1010)], 2),
                ([on_line(1), on_line(2), on_line(3, 1010)], 4),
                ([on_line(1), RUNS + 0x9000000, on_line(900)], 3),
                ([on_line(900), START + CROP_END + 2], 3),
                ([on_line(900), START + CROP_END - 2], 3)):
            report = self.replay(activity(set_up(), *events), status=1)
            self.assertEqual((differing_lines(report), column(report, "floor_mb_per_s")),
                             ([line], [None]))

    def test_a_new_address_or_an_abort_is_no_difference(self):
        near = START + CROP_END + 64
        events = set_up(), on_line(9), near, set_up(address=near), RUNS + near
        self.assertEqual(self.outcome(*events), (["unchecked"] * 2, []))
        self.assertEqual(self.outcome(set_up(), on_line(9), START), (["unchecked"], []))
        for stop in 0x9000000, on_line(20) - RUNS:
            self.assertEqual(self.outcome(set_up(), on_line(9), stop),
                             (["unchecked"], ["lost-track"]))

    def test_a_restart_between_two_samples(self):
        frame = steady(*range(25, 1000, 50))
        report = self.replay(activity(set_up(), *frame, *frame, START + CROP_END))
        self.assertEqual(column(report, "restarted"), [None, True])
        self.assertEqual(column(report, "measured_mb_per_s"), [100, 100])
        self.assertEqual(column(report, "verdict"), ["unchecked", "match"])

    def test_a_restart_in_another_buffer(self):
        other = [word + 0x1000000 for word in steady(300, 700)]
        report = self.replay(activity(set_up(), *steady(300, 700), *other, 0x5000000 + CROP_END))
        self.assertEqual((column(report, "bytes"), report["differs"]), ([1000000, 0], 0))
        self.assertEqual(column(report, "measured_mb_per_s"), [800, None])

    def test_a_short_transfer_in_a_loop_is_not_taken_for_a_slow_one(self):
        report = self.replay(activity(set_up("(1000, skip 24) x 50"), *steady(10, 20, 30, 40) * 2))
        self.assertEqual(column(report, "measured_mb_per_s"), [None, None])

    def test_a_start_without_a_new_address_goes_on(self):
        report = self.replay(activity(set_up("1000x100"), RUNS + START, START + 100000,
                                      set_up("1000x100"), RUNS + START + 150000, START + 200000))
        self.assertEqual(column(report, "address"), [START, START + 100000])
        self.assertEqual(report["match"], 2)

    def test_a_start_without_a_set_up_is_not_guessed(self):
        self.assertEqual(self.outcome(set_up(), *[on_line(9), START + CROP_END] * 2),
                         (["match", "unchecked"], ["incomplete"]))

    def test_damage_and_refusals(self):
        log = EXAMPLE.read_text()
        for whole, damaged in ("8201FBD0", "8201FBDO"), ("4:8202B", "4:202B"), ("2000x130", "20;0"):
            report = self.replay(log.replace(whole, damaged))
            self.assertIn("unreadable", warning_codes(report), damaged)
        for end in range(log.index("000005B8"), len(log), 7):
            self.assertEqual(self.replay(log[:end])["differs"], 0)
        self.refused("replay", EXAMPLE, "--camera", "40d", saying=[":1:", "no channel 17"])
        self.refused("replay", EXAMPLE, "--camera", "200d", saying="not from that camera")
        self.refused("replay", "-", stdin=activity(0, 0).encode(), saying="its 2 samples")


class Calibration(ReplayTest):
    def calibrate(self, log, **options):
        return self.json("calibrate", "-", "--out", "found.ini", "--effort", 1, "--keep", 1,
                         stdin=log.encode(), **options)

    def test_each_geometry_gives_its_highest_floor(self):
        size, end = "(1000, skip 24) x 64", START + 64 * 1024 - 24
        log = activity(set_up(size), *steady(10, 30, 50), end, set_up(size), *steady(10, 60), end,
                       set_up("1000x60"), RUNS + START + 2000, START + 60002)
        report = self.calibrate("My camera, in LiveView\n" + log + "00001234 idle    1:zz OVH:4\n")
        self.assertIn("standard input: line 14 is damaged", report["warnings"][0]["message"])
        [floor] = report["measurements"]
        self.assertEqual((floor["kind"], floor["line"], floor["agrees"]), ("floor", 7, True))
        self.assertAlmostEqual(floor["measured_mb_per_s"], (50000 - 1024) / 505, delta=0.1)
        self.assertIn("differs", warning_codes(report))

    def test_the_two_sides_of_a_copy_are_one_measurement(self):
        log = EXAMPLE.read_text()
        report = self.calibrate(log)
        self.assertEqual([round(each["measured_mb_per_s"]) for each in report["measurements"]],
                         [99, 635])

    def test_a_log_that_times_nothing_is_refused(self):
        self.refused("calibrate", "-", "--out", "found.ini", stdin=activity(0, 0).encode(),
                     saying="time no transfer")
        self.refused("calibrate", EXAMPLE, "--out", "found.ini", "--camera", "40d",
                     saying="not from that camera")


def live_view(frames):
    """Two transfers a frame, 40 ms apart, by a timer that wraps."""
    lines = []
    for frame in range(frames):
        prefix = f"{40000 * frame % 2**20:05X}>        Evf:ff100000:00:00: "
        for channel, size in (1, "64x4"), (8, "34x2"):
            lines += [f"{prefix}*** StartEDmac({channel:#x}, 0x0)\n",
                      f"{prefix}    addr {0x1000 * (1 + frame % 3):x}, size {size}\n"]
    return "".join(lines)


class Summary(ReplayTest):
    def text(self, log, *options, **keywords):
        return self.edmacsim("replay", "-", *options, stdin=log.encode(), **keywords).stdout

    def test_groups_with_their_rates(self):
        groups = self.replay(live_view(30))["groups"]
        self.assertEqual([[group[key] for key in ("channel", "notation", "count", "per_second")]
                          for group in groups], [[1, "64x4", 30, 25], [8, "34x2", 30, 25]])
        groups = self.replay(sample("edmaclog_digic7.log"), "--camera", "200d")["groups"]
        self.assertEqual([group.get("per_second") for group in groups], [None, None, 25])
        decimal = "".join(f" 1.{time}  Evf:ff100000:00:00: *** StartEDmac(0x1, 0x0)\n"
                          for time in ("000.000", "020.000", "040000"))
        self.assertEqual(self.replay(decimal)["groups"][0]["per_second"], 50)

    def test_a_long_log_is_summed_up_and_loses_no_warning(self):
        text = self.text(live_view(150))
        self.assertLess(text.count("\n"), 10)
        self.assertRegex(text, r"never-stops.*\(line 3, and 149 more\)")
        self.text(live_view(150), "--strict", status=1)
        self.assertEqual(self.text(live_view(150), "--list", "transfers").count("64x4"), 150)
        self.assertEqual(self.text(live_view(3)).count("64x4"), 3)
        self.assertEqual(self.text(live_view(3), "--list", "groups").count("64x4"), 1)
        self.refused("replay", EXAMPLE, "--list", "group", saying="groups")

    def test_a_summary_names_each_difference(self):
        log = sample("qemu.log")
        text = self.text(log * 150 + log.replace("0x11000100", "0x11000110"), status=1)
        self.assertIn(f":{151 * 19}: the end pointer is 0x11000110", text)
        self.assertRegex(text, r"write channel 17 +6 +256 +16 +151 +- .* 150 +1  128x2")


class Timeline(ReplayTest):
    def draw(self, log, **options):
        self.write("<a>&.log", log)
        self.edmacsim("replay", "<a>&.log", "--timeline", "out.svg", **options)
        return ElementTree.parse(self.folder / "out.svg").getroot()

    def test_a_bar_spans_the_samples_in_which_its_channel_runs(self):
        svg = self.draw(EXAMPLE.read_text())
        self.assertIn("<a>&.log", "".join(svg.itertext()))
        sensor, write, read = [(float(bar.get("x")), float(bar.get("width")))
                               for bar in svg.findall(".//{*}rect") if bar.get("fill") != "white"]
        self.assertEqual(write, read)
        self.assertAlmostEqual(write[1] / sensor[1], 3 / 5, 2)
        self.assertAlmostEqual((write[0] - sensor[0]) / sensor[1], 1 / 5, 2)

    def test_its_size_is_bounded(self):
        self.assertLess(len(list(self.draw(live_view(2000)).iter())), 100)

    def test_a_refusal_keeps_the_file(self):
        kept = self.write("kept.svg", "kept")
        self.refused("replay", LOGS / "qemu.log", "--timeline", kept, saying="has a time")
        self.refused("replay", EXAMPLE, "--timeline", kept, "--annotate", kept, saying="kept.svg")
        self.assertEqual(kept.read_text(), "kept")
