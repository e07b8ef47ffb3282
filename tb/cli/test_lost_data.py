"""A frame is dropped only when data is lost, and a sensor's frame has a size of its own."""

from harness import warning_codes
from scenarios import ScenarioTest, channel, section, sensor

BUFFER = 0x100000


def race(reader_geometry, reader_start=0, mb_per_s=12.5, **ring):
    """The sensor writes 100 lines in 8 ms, every 10 ms. The card starts when it has finished."""
    return (section("system", fps=100, frames=2) + sensor(1000, 80)
            + channel(4, 0, 1000, 100, address=BUFFER, **ring)
            + section("connection 1", kind="card", mb_per_s=mb_per_s)
            + section("channel 8", connection=1, after=4, address=BUFFER + reader_start,
                      geometry=reader_geometry, **ring))


class Overwrites(ScenarioTest):
    def test_a_reader_that_stays_ahead_loses_nothing(self):
        self.assertEqual(self.scenario(race("xb=1000,yb=99"))["result"], "pass")

    def test_what_is_read_of_a_frame_in_a_race_is_that_frame(self):
        # A producer's frames differ, and the copy takes longer than the gap between them.
        text = (section("system", fps=500, frames=2)
                + section("connection 0", kind="producer", mb_per_s=52)
                + channel(4, 0, 1000, 100, address=BUFFER)
                + channel(25, 6, 1000, 100, address=BUFFER, after=4, mode=2)
                + channel(17, 6, 1000, 100, address=0x200000, after=4, mode=2, buffers=2,
                          buffer_bytes="1M"))
        self.assertEqual(self.dumped(text, 0x200000, 100000),
                         self.dumped(text, BUFFER, 100000, "--set", "frames=1"))
        self.assertNotEqual(self.dumped(text, 0x200000, 100000), self.dumped(text, BUFFER, 100000))

    def test_the_writer_catches_a_slow_reader_where_their_pointers_meet(self):
        # 5 (t - 8 ms) = 12.5 (t - 10 ms) at 11.33 ms and 17%; the reader's FIFO adds a little.
        failure = self.overflow(race("xb=1000,yb=99", mb_per_s=5))["failure"]
        self.assertAlmostEqual(failure["time_ns"], 11.4e6, delta=0.15e6)
        self.assertRegex(failure["message"], "has not read frame 0 out of it\n  1[78]% of that")

    def test_a_reader_that_goes_upwards_loses_the_first_line(self):
        failure = self.overflow(race("xb=1000,yb=99,off1b=-2000", 99000))["failure"]
        self.assertAlmostEqual(failure["time_ns"], 10e6, delta=0.1e6)

    def test_a_crop_is_safe_until_the_writer_reaches_it(self):
        # Upwards from line 99 to line 50, which the writer reaches 6 ms after the card starts.
        crop = "xb=1000,yb=49,off1b=-2000"
        self.scenario(race(crop, 99000, mb_per_s=8.4))
        self.overflow(race(crop, 99000, mb_per_s=7.9))

    def test_the_second_strip_is_lost_before_the_first_is_read(self):
        self.overflow(race("xa=500,xb=500,xn=1,yb=99,off1a=500,off1b=500,off2b=-99000"))

    def test_buffers_that_overlap_lose_data_and_interleaved_ones_do_not(self):
        self.overflow(race("xb=1000,yb=99", buffers=2, buffer_bytes=50000))
        self.scenario(race("xb=1000,yb=99,off1b=1000", mb_per_s=1, buffers=2, buffer_bytes=1000),
                      "--set", "channel4.off1b=1000")


class SensorSize(ScenarioTest):
    def warnings(self, line_bytes, geometry):
        text = sensor(line_bytes, 20) + section("channel 4", connection=0, address=BUFFER,
                                                geometry=geometry)
        return [each["message"] for each in self.scenario(text)["warnings"]
                if each["code"] == "line-mismatch"]

    def test_any_two_depths_are_named(self):
        for given in 10, 12, 14, 16:
            for taken in {10, 12, 14, 16} - {given}:
                message, = self.warnings(20 * given, f"xb={20 * taken},yb={given - 1}")
                self.assertRegex(message, f"{20 * taken} bytes.* {20 * given}\\. .*packs {given} "
                                          f"bits .* for {taken},")
        self.assertIn("12 bits", self.warnings(240, "xa=280,xb=280,xn=1,yb=5")[0])

    def test_a_frame_is_a_whole_number_of_lines(self):
        self.assertIn("10 lines and 160 bytes", self.warnings(240, "xb=256,yb=9")[0])

    def test_other_cuts_of_the_same_stream_are_fine(self):
        for line_bytes, geometry in (
                (3584, "xa=4096,xn=6,xb=4096"), (3640, "xa=4096,xn=8,xb=3632"),
                (2400, "xa=900,xb=1500,xn=1,yb=9,off1a=1500,off1b=900,off2b=-21600"),
                (2400, "xa=1500,xb=1500,xn=1,yb=7,off1a=1500,off1b=1500,off2b=-21000"),
                (2400, "xb=1200,yb=19"), (2400, "xb=4800,yb=4"), (2400, "xb=2400,yb=9,off1b=400")):
            self.assertEqual(self.warnings(line_bytes, geometry), [], geometry)

    def test_a_frame_of_the_wrong_length_fails(self):
        text = section("system", frames=2) + sensor(64, 1, lines=10) + channel(4, 0, 64, 10)
        self.assertEqual(warning_codes(self.scenario(text)), [])
        self.scenario(text, "--set", "channel4.geometry=xb=128,yb=4")
        for lines, result, phrase in ((9, "overflow", "the last 64 bytes of frame 0"),
                                      (11, "stalled", "waits for 64 more bytes")):
            report = self.scenario(text, "--set", f"channel4.yb={lines - 1}", status=1)
            self.assertEqual(report["result"], result)
            self.assertIn(phrase, report["failure"]["message"])

    def test_a_second_channel_may_take_the_first_lines_only(self):
        self.scenario(section("system", frames=3, fps=1000) + sensor(64, 1, lines=100)
                      + channel(4, 0, 64, 100) + channel(5, 0, 64, 10))


class Connections(ScenarioTest):
    def messages(self, text, *arguments, **options):
        report = self.scenario(text, "--no-failure-wave", *arguments, **options)
        return " ".join(f"[{each['code']}] {each['message']}" for each in report["warnings"])

    def test_a_channel_that_joins_a_sensor_in_mid_frame(self):
        # The sensor gives 64 bytes a microsecond for 10 us, in every 1000 us.
        text = section("system", fps=1000) + sensor(64, 1) + channel(4, 0, 64, 10)
        for start_us, phrase in (4, "256 bytes"), (1004, "256 bytes"), (0, "^$"), (500, "^$"):
            self.assertRegex(self.messages(text + channel(5, 0, 64, 10, start_us=start_us)), phrase)
        report = self.scenario(sensor(512, 10, lines=16) + channel(4, 0, 512, 16)
                               + channel(5, 0, 512, 16, start_us=55), status=1)
        self.assertIn("started during the frame, and missed 2560", report["failure"]["message"])

    def test_a_display_takes_whole_lines(self):
        display = section("connection 1", kind="display", line_bytes=72, line_time_us=3)
        self.assertIn("21 lines and 24 bytes", self.messages(display + channel(8, 1, 96, 16)))
        self.assertEqual(self.messages(display + channel(8, 1, 144, 16)), "")

    def test_a_sensor_without_a_frame_rate_that_may_wait(self):
        text = sensor(64, 1) + channel(4, 0, 64, 4, address=0) + channel(8, 1, 64, 4, address=0,
                                                                         after=4)
        self.assertEqual(self.messages(text), "")
        self.assertIn("channel 4 has no frame rate", self.messages(text, "--set", "frames=2"))

    def test_a_copy_on_a_connection_that_passes_nothing(self):
        text = channel(25, 5, 64, 4) + channel(17, 5, 64, 4)
        self.assertIn("channel 17 writes a test pattern", self.messages(text))
        self.assertEqual(self.messages(text + section("connection 5", kind="producer", mb_per_s=9)),
                         "")

    def test_one_end_of_a_copy_waits_for_the_other(self):
        text = section("system", fps=100) + channel(25, 6, 512, 16) + channel(17, 6, 512, 16,
                                                                              after=25)
        self.assertIn("[no-partner] channel 17 is after channel 25", self.messages(text, status=1))
        self.assertNotIn("fast enough",
                         self.edmacsim("run", "test.ini", "--no-failure-wave", status=1).stdout)


class Fractions(ScenarioTest):
    TEXT = section("system", frames=2, fps=1000) + sensor(64, "1/4") + channel(4, 0, 64, 4)

    def test_a_fraction_is_its_quotient(self):
        self.assertEqual(self.scenario(self.TEXT, "--set", "fps=25000 / 2"),
                         self.scenario(self.TEXT.replace("1/4", "0.25"), "--set", "fps=12500"))
        for bad in "24/0", "24/", "/2", "1/2/3", "-24/-1":
            self.refused("run", "test.ini", "--set", f"fps={bad}", saying="24000/1001")

    def test_a_sweep_does_not_round_it(self):
        self.write("test.ini", self.TEXT)
        points = self.json("sweep", "test.ini", "--vary", "fps=23,24000/1001")["points"]
        self.assertEqual([round(point["fps"], 3) for point in points], [23, 23.976])
