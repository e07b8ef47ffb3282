"""Tests of the devices and the peers, through scenario files."""
import re
import struct

from harness import warning_codes
from pictures import GREY, png, unpack_raw
from scenarios import EXAMPLES, ScenarioTest, channel, named, section, sensor

# Cameras record in these: camera, bytes a line, lines, line time in us, mode.
VIDEO_MODES = [
    ("5d3", 3640, 1318, 18.33, 8),
    ("5d3", 6552, 1380, 21.58, 8),
    ("5d3", 10388, 3950, 33.00, 8),
    ("700d", 3164, 1190, 16.50, 2),
    ("700d", 4536, 1108, 22.38, 2),
    ("60d", 3304, 1182, 18.96, 2),
]
HOGS = "".join(channel(number, number, 4096, 64, priority=1) for number in (8, 9, 10, 11))
BY_PRIORITY = section("system", arbitration="priority")


class Sensor(ScenarioTest):
    def test_the_six_video_modes_keep_up(self):
        for camera, line_bytes, lines, line_us, mode in VIDEO_MODES:
            with self.subTest(camera=camera, line_bytes=line_bytes):
                report = self.scenario(sensor(line_bytes, line_us)
                                       + channel(4, 0, line_bytes, lines, mode=mode),
                                       "--camera", camera)
                self.assertAlmostEqual(report["time_ns"], 1000 * lines * line_us, delta=5000)
                self.assertGreater(report["masters"][0]["fifo_headroom_bytes"], 0)

    def test_one_that_is_too_fast_overflows_where_arithmetic_says(self):
        # 2-byte mode at 100 MHz takes 200 of the 250 bytes of each microsecond. So the FIFO is
        # full after 20000 / 50 us, less up to two loads of 512 bytes. A line is 4 us.
        text = (section("system", engine_mhz=100) + sensor(1000, 4, fifo_bytes=20000)
                + channel(4, 0, 1000, 200, mode=2))
        report = self.overflow(text)
        message = report["failure"]["message"]
        time_us = report["failure"]["time_ns"] / 1000
        self.assertTrue(379 < time_us <= 400, time_us)
        self.assertIn(f"line {int(time_us / 4)} of frame 0", message)
        self.assertIn("2-byte mode moves at most 200.0 MB/s", message)
        self.assertEqual(report["masters"][0]["fifo_headroom_bytes"], 0)
        self.assertEqual(self.scenario(text, "--mode", 4)["result"], "pass")

    def test_an_overflow_names_who_held_the_bus(self):
        text = BY_PRIORITY + sensor(3640, 18.33) + channel(4, 0, 3640, 20) + HOGS
        message = self.overflow(text)["failure"]["message"]
        self.assertIn("write channel 4", message.splitlines()[0])
        self.assertEqual(sorted(re.findall(r"read channel (\d+) +\d+ bytes", message), key=int),
                         ["8", "9", "10", "11"])
        self.assertEqual(self.scenario(text, "--set", "channel4.priority=2")["result"], "pass")

    def test_other_traffic_eats_into_the_headroom(self):
        text = sensor(3640, 36) + channel(4, 0, 3640, 20)
        alone, crowded = (self.scenario(each)["masters"][0] for each in (text, text + HOGS))
        self.assertGreater(alone["fifo_headroom_bytes"], crowded["fifo_headroom_bytes"])
        self.assertLess(alone["latency_max_ns"], crowded["latency_max_ns"])

    def lines(self, bits=14, **keys):
        text = sensor(2 * bits, 1, bits=bits, **keys) + channel(4, 0, 2 * bits, 8, address=0)
        memory = self.dumped(text, 0, 16 * bits)
        return [unpack_raw(memory[y * 2 * bits:][:2 * bits], bits) for y in range(8)]

    def test_a_picture_is_stretched_and_packed_as_bayer(self):
        self.write("in.png", png([[255, 0, 0, 0, 255, 0], [0, 0, 255, 0, 0, 0]]))
        for bits, white in (14, 16383), (12, 4095), (10, 1023):
            top = [[white, 0] * 4 + [0, white] * 4, [0] * 8 + [white, 0] * 4]
            bottom = [[0] * 16, [0, white] * 4 + [0] * 8]
            self.assertEqual(self.lines(bits, picture="in.png"), top * 2 + bottom * 2)

    def test_the_test_card_starts_with_white_and_yellow_bars(self):
        self.assertEqual([[value > 14000 for value in line[:4]] for line in self.lines()[:2]],
                         [[True, True, True, True], [True, True, True, False]])

    def test_the_cmos_list_sets_the_gain_of_alternate_pairs(self):
        self.write("in.png", png([[400]], GREY, 16))
        for cmos, levels in (("0x0d03a040", [100, 100, 1600, 1600]), ("0x0d03a440", [1600] * 4),
                             ("0x0d03a440, 0x0d03a110, 0xffffffff", [200] * 4),
                             ("0x0d03a800", [16383, 16383, 100, 100])):
            self.assertEqual(self.lines(picture="in.png", cmos=cmos),
                             [[level] * 16 for level in levels * 2])
        report = self.scenario(sensor(32, 1, cmos="0x1234") + channel(4, 0, 32, 2))
        self.assertEqual(warning_codes(report), ["not-modelled"])

    def test_two_channels_get_the_same_stream(self):
        text = sensor(28, 1) + channel(4, 0, 28, 12, address=0) + channel(5, 0, 56, 6, address=336)
        memory = self.dumped(text, 0, 672)
        self.assertEqual(memory[:336], memory[336:])


class Paced(ScenarioTest):
    def test_each_keeps_its_rate(self):
        for keys, number, rate in (
            ({"kind": "card"}, 8, 20),
            ({"kind": "card", "mb_per_s": 90}, 8, 90),
            ({"kind": "consumer", "mb_per_s": 33.3}, 8, 33.3),
            ({"kind": "producer", "mb_per_s": 7}, 4, 7),
            ({"kind": "display", "line_bytes": 600, "line_time_us": 20}, 8, 30),
        ):
            report = self.scenario(section("connection 1", **keys) + channel(number, 1, 4096, 64))
            self.assertAlmostEqual(report["mb_per_s"], rate, delta=rate / 100)

    def test_a_consumer_waits_for_the_bus_and_a_display_cannot(self):
        text = BY_PRIORITY + HOGS + channel(12, 1, 1440, 20)
        report = self.scenario(text + section("connection 1", kind="consumer", mb_per_s=45))
        waited_ns = named(report["masters"], "read channel 12")["latency_max_ns"]
        self.assertGreater(waited_ns, 300000)
        # The time is lost, apart from what the FIFO holds.
        self.assertGreater(report["time_ns"], waited_ns + 1000 * (1440 * 20 - 4096) / 45)
        display = section("connection 1", kind="display", line_bytes=1440, line_time_us=32)
        self.assertIn("is empty", self.overflow(text + display)["failure"]["message"])


def xdmac(source, destination, count, **keys):
    return section("xdmac 2", source=source, destination=destination, bytes=count, **keys)


class Xdmac(ScenarioTest):
    def test_the_fast_path_and_the_slow_one(self):
        fast, slow = (self.scenario(xdmac(0x1000000, 0x2000000 + shift, "256K"))["mb_per_s"]
                      for shift in (0, 4))
        self.assertTrue(75 <= fast <= 110, fast)
        self.assertAlmostEqual(slow / fast, 0.5, delta=0.07)

    def test_every_control_bit(self):
        self.write("in.bin", "ABCDEFGHIJKLMNOPQRST" + "." * 44)
        for control, copied in (
            (0x00030001, "........IJKLMNOPQRST"),
            (0x00020011, "........IJKLEFGHABCD"),
            (0x00020021, "........IJKLIJKLIJKL"),
            (0x00020041, "QRSTMNOPIJKL........"),
            (0x00020081, "........QRST........"),
            (0x00020051, "ABCDEFGHIJKL........"),
            (0x80030001, "........LKJIPONMTSRQ"),
        ):
            memory = self.dumped(xdmac(8, 40, 15, control=control), 32, 20, "--load", "0=in.bin")
            self.assertEqual(memory.decode(), copied)
        for control, interrupts in (0x30001, 1), (0x10001, 0):
            report = self.scenario(xdmac(0, 64, 16, control=control))
            self.assertEqual(report["tasks"][0]["interrupts"], interrupts)

    def test_the_edmac_copies_on_what_it_wrote(self):
        data = bytes(i * 7 % 251 for i in range(1024))
        self.write("in.bin", data)
        text = (xdmac(0x1001, 0x2002, 1024) + channel(17, 6, 256, 4, address=0x3000)
                + channel(25, 6, 256, 4, address=0x2002, after="xdmac 2"))
        self.assertEqual(self.dumped(text, 0x3000, 1024, "--load", "0x1001=in.bin"), data)

    def test_leaving_ram_is_a_bus_error(self):
        report = self.scenario(xdmac(0, 0x0FFFFFF0, 32), "--camera", "40d", status=1)
        self.assertEqual(report["result"], "bus-error")
        self.assertIn("0x10000000 is past the end of RAM", report["failure"]["message"])


def fdma(number, **keys):
    keys = {"direction": "from-memory", "lin": 1, "ew": 511, "eh": 3, "fmsa": 64, **keys}
    return section(f"fdma {number}", **keys)


class Fdma(ScenarioTest):
    def busy_us(self, text):
        return [task["busy_ns"] / 1000 for task in self.scenario(text, "--camera", "40d")["tasks"]]

    def test_the_two_examples_of_the_datasheet(self):
        tasks = self.json("run", EXAMPLES / "fdma.ini")["tasks"]
        self.assertEqual([(task["words"], task["first_word"]) for task in tasks[:2]],
                         [(16, 1047), (613, 1049)])

    def test_a_block_outside_the_picture_repeats_the_edge(self):
        self.write("in.bin", struct.pack("<100I", *range(100)))
        text = (EXAMPLES / "fdma.ini").read_text()
        for x, y, words in ((-2, -1, [0, 0, 0, 1] * 2 + [10, 10, 10, 11, 20, 20, 20, 21]),
                            (8, 8, [88, 89, 89, 89] + [98, 99, 99, 99] * 3), (50, -50, [9] * 16),
                            (3, 2, [10 * y + x for y in range(2, 6) for x in range(3, 7)])):
            memory = self.dumped(text, 0x4000, 64, "--load", "4096=in.bin",
                                 "--set", f"fdma2.psx={x}", "--set", f"fdma2.psy={y}")
            self.assertEqual(list(struct.unpack("<16I", memory)), words)

    def test_only_demand_mode_pauses_and_another_channel_gets_its_turn(self):
        request = {"request_high_us": 5, "request_low_us": 45}
        alone, = self.busy_us(fdma(0))
        self.assertEqual(self.busy_us(fdma(0, **request)), [alone])
        paused, other = self.busy_us(fdma(0, dmd=1, **request) + fdma(1))
        self.assertAlmostEqual(paused, 10 * alone, delta=55)
        self.assertAlmostEqual(other, 5 + alone, delta=1)

    def test_requests_queue_in_order_and_a_mask_blocks_one(self):
        alone, = self.busy_us(fdma(0))
        times = self.busy_us("".join(fdma(n, masked_us=(15 - n) / 10) for n in range(16)))
        self.assertEqual([round(time / alone) for time in times], list(range(16, 0, -1)))
        self.assertAlmostEqual(self.busy_us(fdma(0, masked_us=500))[0], 500 + alone, delta=1)


class Zebra(ScenarioTest):
    def test_it_draws_a_checker_where_the_picture_is_too_bright_or_dark(self):
        self.write("in.png", png([[255] * 8 + [242, 12] * 2 + [0] * 6] * 8, GREY))
        text = (section("load", address=0, file="in.png", format="uyvy", pitch=1440)
                + section("zebra", vram=0, overlay=0x8000, width=18, height=8))
        memory = self.dumped(text, 0x8000, 8 * 960)
        self.assertEqual([memory[y * 960:][:18].hex()[1::2] for y in range(8)],
                         ["8888000000000000bb"] * 4 + ["000088880000bbbb00"] * 4)

    def test_the_profile_gives_the_time_for_a_pixel_unless_the_scenario_does(self):
        def pixel_ns(*arguments, **keys):
            text = section("zebra", vram=0, overlay=0x8000, width=640, height=1, **keys)
            return self.scenario(text, *arguments)["tasks"][0]["busy_ns"] / 640

        self.write("slow.ini", "[profile]\nbase = 5d2\n[camera]\nzebra_pixel_ns = 2000\n")
        self.assertAlmostEqual(pixel_ns("--camera", "slow.ini"), 2000, delta=20)
        self.assertAlmostEqual(pixel_ns("--camera", "slow.ini", pixel_ns=500), 500, delta=20)

    def test_a_5d2_draws_24_to_40_frames_a_second(self):
        task, = self.json("run", EXAMPLES / "5d2-zebras.ini")["tasks"]
        self.assertTrue(24 <= 1e9 / task["busy_ns"] <= 40, task)
