"""The verdict for the long run. Expected frames are worked out by hand, or by a full run."""

import csv
import re
from xml.etree import ElementTree

from harness import ROOT, warning_codes
from scenarios import ScenarioTest, channel, named, section, sensor

VIDEO = ROOT / "tb" / "cli" / "video"
FAST_VIDEO = (VIDEO / "fast-video.ini").read_text()


def recording(mb_per_s, buffers=4, lines=100, **card_keys):
    """At 1000 fps, a sensor writes lines of 1000 bytes in half the time, and a card reads them."""
    ring = {"address": 0x100000, "buffers": buffers, "buffer_bytes": 1000 * lines}
    return (section("system", fps=1000) + sensor(1000, 500 / lines)
            + channel(4, 0, 1000, lines, **ring)
            + section("connection 1", kind="card", mb_per_s=mb_per_s)
            + channel(8, 1, 1000, lines, after=4, **{**ring, **card_keys}))


def verdict(report):
    return report["result"], report["keeps_up"], report["first_dropped_frame"]


class RealModes(ScenarioTest):
    # The card starts frame j at 42.4 + 92.0 j ms, and the copy frame k at 29.8 + 41.7 k ms. So the
    # card has left frame 14 when frame 34 begins, but is still in frame 15 when frame 35 does.
    def test_four_frames_predict_frame_35(self):
        report = self.scenario(FAST_VIDEO, "--strict", status=1)
        self.assertEqual(verdict(report), ("pass", False, 35))
        self.assertEqual(warning_codes(report), ["falls-behind"])
        self.assertTrue(report["extrapolated"])
        card = named(report["stages"], "card (channel 8)")
        self.assertAlmostEqual(card["needed_mb_per_s"], 6272 * 1320 * 23.976e-6, delta=0.001)
        self.assertAlmostEqual(card["available_mb_per_s"], 90, delta=0.01)

    def test_one_frame_does_not_pass_a_card_of_1_mb_per_s(self):
        self.write("test.ini", FAST_VIDEO.replace("frames = 4\n", ""))
        text = self.edmacsim("run", "test.ini", "--set", "connection1.mb_per_s=1").stdout
        self.assertEqual(text.splitlines()[1:3], [
            "falls behind: 23.976 fps needs 198.5 MB/s, and the slowest stage, card (channel 8), "
            "gives 1.0 MB/s",
            "  the 20 buffers of channel 17 are full at frame 20, after 0.83 s; extrapolated from "
            "1 simulated frame"])

    def test_one_sensor_buffer_loses_nothing_and_the_card_is_the_limit(self):
        text = FAST_VIDEO.replace("buffers = 2\nbuffer_bytes = 16MiB\n", "")
        report = self.scenario(text, "--set", "frames=2")
        self.assertEqual(verdict(report), ("pass", False, 35))
        self.assertIn("card (channel 8) gives 90.0", report["warnings"][0]["message"])

    def test_12_bits_in_a_pitch_for_14_are_warned_of(self):
        warning, = self.json("run", VIDEO / "raw-12bit-in-14bit-pitch.ini")["warnings"]
        self.assertEqual(warning["code"], "line-mismatch")
        self.assertRegex(warning["message"], "2800 bytes.* 2400")

    def test_connection_54_runs(self):
        report = self.json("run", VIDEO / "connection-54.ini", "--strict")
        self.assertEqual(verdict(report), ("pass", None, None))
        self.assertEqual(report["channels"][0]["connection"], 54)


class Verdicts(ScenarioTest):
    def assert_full_run_drops(self, text, frame, phrase):
        report = self.overflow(text, "--set", f"frames={frame + 5}", "--no-failure-wave")
        self.assertAlmostEqual(report["first_dropped_frame"], frame, delta=1)
        self.assertIn(phrase, report["failure"]["message"])
        self.assertFalse(report["extrapolated"])

    def test_strict_tells_the_two_sides_of_the_limit_apart(self):
        self.assertEqual(verdict(self.scenario(recording(100.3), "--strict")), ("pass", True, None))
        self.assertFalse(self.scenario(recording(99.9), "--strict", status=1)["keeps_up"])

    def test_a_drop_that_is_a_million_frames_away_is_found(self):
        # The card loses 1 us a frame, and some to start each; the ring has 999 ms to spare.
        report = self.scenario(recording(100 / 1.001, buffers=1000, lines=100), "--set", "frames=3")
        card_us = 1e5 / named(report["stages"], "card (channel 8)")["available_mb_per_s"]
        self.assertAlmostEqual(card_us, 1001.5, delta=0.5)
        self.assertAlmostEqual(report["first_dropped_frame"] * (card_us - 1000) / 999e3, 1,
                               delta=0.02)

    def test_a_reader_with_a_slightly_lower_rate_drifts_into_its_writer(self):
        # Frame j is read from 0.5 + 1.00001 j ms, and overwritten from 4 + j ms, more slowly.
        report = self.scenario(recording(400, fps="1000/1.00001"))
        self.assertAlmostEqual(report["first_dropped_frame"], 350000, delta=3500)

    def test_a_reader_with_a_slightly_higher_rate_misses_its_deadline(self):
        # It has 750 us to spare, and each frame of its leader comes 10 ns later than it wants.
        report = self.scenario(recording(400, fps="1000/0.99999"))
        self.assertAlmostEqual(report["first_dropped_frame"], 75000, delta=750)
        self.assertIn("channel 8 misses its deadline", report["warnings"][0]["message"])

    def test_a_slow_stage_that_loses_no_data_still_falls_behind(self):
        report = self.scenario(recording(90, address=0x900000))
        self.assertEqual(verdict(report), ("pass", False, None))
        self.assertEqual(warning_codes(report), ["falls-behind"])

    def test_a_job_that_runs_once_does_not_count(self):
        once = section("connection 2", kind="card", mb_per_s=1) + channel(9, 2, 64, 64, after=4)
        self.assertTrue(self.scenario(recording(110) + once + "frames = 1\n",
                                      "--set", "frames=2")["keeps_up"])
        self.assertFalse(self.scenario(recording(110) + once)["keeps_up"])

    def test_the_report_names_what_the_long_run_leaves_out(self):
        self.write("test.ini", recording(50, frames=1))
        text = self.edmacsim("run", "test.ini", "--set", "frames=2", "--strict", status=1).stdout
        self.assertIn("the long run does not repeat channel 8, which has fewer frames", text)
        self.assertIn("[ring] channel 8 has fewer frames than channel 4", text)

    def test_a_slow_writer_without_a_rate_makes_its_display_late(self):
        ring = {"address": 0x100000, "buffers": 3, "buffer_bytes": "1M"}
        text = (section("connection 0", kind="producer", mb_per_s=99)
                + channel(4, 0, 1000, 100, **ring)
                + section("connection 1", kind="display", line_bytes=1000, line_time_us=5)
                + channel(8, 1, 1000, 100, after=4, fps=1000, **ring))
        # The display has 500 us to spare, and loses 10.1 us and a little with each frame.
        frame = self.scenario(text)["first_dropped_frame"]
        self.assertAlmostEqual(frame, 47, delta=3)
        self.assert_full_run_drops(text, frame, "has not finished")

    def test_traffic_that_meets_the_sensor_only_later_is_foreseen(self):
        # The sensor works for 2 ms in 5. A greedy reader drifts towards it by 0.25 ms a frame.
        text = (section("system", arbitration="priority") + sensor(1000, 2.5)
                + channel(4, 0, 1000, 800, fps=200)
                + "".join(channel(number, number, 1000, 100, fps="1000/4.75", start_us=3900,
                                  priority=1) for number in (8, 9, 10, 11)))
        report = self.scenario(text, "--set", "frames=3")
        self.assertEqual(verdict(report), ("pass", False, 8))
        self.assertIn("the bus is too slow for the sensor", report["warnings"][0]["message"])
        self.assert_full_run_drops(text, 8, "cannot wait")

    def test_a_ring_that_leaves_ram_later_cannot_go_on(self):
        text = (section("system", camera="60d", fps=10)
                + channel(4, 0, 4000, 1000, address=0x0E000000, buffers=9, buffer_bytes="4M"))
        report = self.scenario(text, "--camera", "600d")
        self.assertEqual(verdict(report), ("pass", False, None))
        self.assertIn("bus-error at frame 8", report["warnings"][-1]["message"])

    def test_a_run_that_fails_a_check_does_not_keep_up(self):
        report = self.scenario(recording(110), "--inject", "address@5", "--no-failure-wave",
                               status=1)
        self.assertEqual(verdict(report), ("mismatch", False, None))


class Sweeps(ScenarioTest):
    def sweep(self, *arguments, **options):
        self.write("test.ini", recording(10, lines=10))
        return self.edmacsim("sweep", "test.ini", "--vary", "fps=900,1300", *arguments, **options)

    def test_varying_the_rate_finds_the_limit(self):
        text = self.sweep("--strict", "--csv", "points.csv", status=1).stdout
        self.assertRegex(text, r"\n *900 +card \(channel 8\) +9\.0 +1[01]\.\d +keeps up")
        frame = re.search(r"\n1300 +card \(channel 8\) +13\.0 .* drops frame (\d+)", text)[1]
        with open(self.folder / "points.csv") as file:
            self.assertEqual([(row["keeps_up"], row["first_dropped_frame"], row["needed_mb_per_s"])
                              for row in csv.DictReader(file)],
                             [("true", "", "9.0"), ("false", frame, "13.0")])
        report = self.json("run", "test.ini", "--set", "fps=1300", "--set", "frames=99",
                           "--no-failure-wave", status=1)
        self.assertEqual(report["first_dropped_frame"], int(frame))

    def test_a_point_without_a_rate_has_no_verdict(self):
        point, = self.json("sweep", "--write", "xb=64,yb=3", "--mode", 4)["points"]
        self.assertEqual(verdict(point), ("pass", None, None))

    def test_the_plot_has_each_stage_and_marks_the_slow_one(self):
        self.sweep("--plot", "stages.svg")
        root = ElementTree.parse(self.folder / "stages.svg").getroot()
        self.assertLessEqual({"sensor (channel 4)", "card (channel 8)", "needed", "available"},
                             set(root.itertext()))
        # Two strokes for the card at 1300 fps, and two in the legend.
        self.assertEqual(sum(each.get("stroke") == "#cf222e" for each in root.iter()), 4)
        self.assertEqual([text for text in root.itertext() if "points" in text],
                         ["passes, but does not keep up (1 of 2 points)"])
