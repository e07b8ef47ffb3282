"""Tests of scenario files and their schedules."""
import csv
from xml.etree import ElementTree

from harness import warning_codes
from scenarios import EXAMPLES, ScenarioTest, channel, named, section, sensor

ONE = channel(4, 0, 64, 4)
RING = {"address": 0x100000, "buffers": 2, "buffer_bytes": "4K"}


class Files(ScenarioTest):
    def test_each_fault_names_the_file_the_line_and_the_cause(self):
        for text, line, phrase in (
            ("camera = 5d3\n", 1, "in no section"),
            ("[chanel 4]\n", 1, "did you mean 'channel'"),
            ("[channel]\n", 1, "number from 0 to 47"),
            ("[channel 7]\n", 1, "the 5D3 has no channel 7"),
            ("[channel 17]\n[system]\ncamera = 40d\n", 1, "the 40D has no channel 17"),
            ("[system]\ncamera = 5d9\n", 2, "5d9"),
            ("[system]\narbitration = fair\n", 2, "round-robin"),
            ("[system]\nfifo_bytes = 64\n", 1, "fifo_bytes"),
            ("[channel 4]\nconnection = 0\naddress = 0\n", 1, "no 'geometry'"),
            (ONE + "adress = 4\n", 5, "did you mean 'address'"),
            (ONE + "mode = 3\n", 5, "mode"),
            (ONE + "mode = 4\nflags = 0\n", 6, "keep one"),
            (ONE + "yb = 40000\n", 5, "does not fit"),
            (ONE + "fps = 29,97\n", 5, "no comma"),
            (ONE + "frames = 0\n", 5, "frames"),
            (ONE + "frames = 1000\nfps = 1\n", 1, "limit is 600 s"),
            (ONE + "after = channel 5\n", 5, "it has channel 4"),
            (ONE + "after = 5\n" + channel(5, 1, 64, 4, after=4), 10, "wait for itself"),
            (ONE + "buffers = 2\n", 1, "needs 'buffer_bytes'"),
            (ONE + "buffer_bytes = 4096\n", 1, "no effect"),
            (ONE + "[channel 04]\n", 5, "first on line 1"),
            (channel(8, 6, 64, 4) + channel(9, 6, 64, 4), 5, "one read channel"),
            (ONE + "[connection 0]\n", 5, "'kind' is missing"),
            (ONE + "[connection 0]\nkind = sensr\n", 6, "did you mean 'sensor'"),
            (ONE + "[connection 0]\nkind = sensor\n", 5, "'line_bytes' is missing"),
            (ONE + "[connection 0]\nkind = card\n", 5, "no read channel"),
            (ONE + "[connection 0 sink]\nkind = sensor\n", 6, "is a source"),
            (ONE + "[connection 6]\nkind = card\n", 6, "passes data"),
            (ONE + sensor(64, 1, mb_per_s=3), 9, "unknown key 'mb_per_s'"),
            (ONE + sensor(64, 1, picture="gone.png"), 9, "gone.png"),
            (ONE + sensor(64, 1, cmos="0xffffffff, 0x0d03a040"), 5, "ends the cmos list"),
            (ONE + "[load]\naddress = 0\nfile = gone.bin\n", 7, "gone.bin"),
            (ONE + "[load]\naddress = 0\nfile = test.ini\npitch = 8\n", 5, "no 'format'"),
            (ONE + "[load]\nsize = 1\n", 6, "unknown key 'size'"),
            ("[xdmac 0]\nafter = sensor\n[zebra]\n", 2, "or a peer; name one of zebra"),
            ("[xdmac 4]\n", 1, "from 0 to 3"),
            (section("xdmac 0", source=0, destination=64, bytes=4, control=0), 1, "start bit"),
            ("[zebra]\nvram = 0\n", 1, "'overlay' is missing"),
        ):
            with self.subTest(text):
                self.write("bad.ini", text)
                self.refused("run", "bad.ini", saying=[f"bad.ini:{line}: ", phrase])
        self.write("bad.ini", "; nothing\n")
        self.refused("run", "bad.ini", saying="nothing to run")

    def test_a_file_as_people_save_it_means_the_same(self):
        text = sensor(64, 1) + ONE + "yb = 7\n"
        messy = ("[ Channel  4 ]\r\nYB: 7 ; lines\r\n\tconnection=0\r\naddress = 0x2000000\r\n"
                 "geometry = {\r\n  .xb = 64,\r\n}\r\n" + sensor(64, "1.0").upper())
        expected = self.scenario(text)
        self.assertEqual(expected["bytes"], 512)
        for encoding in "utf-8-sig", "utf-16":
            self.assertEqual(self.scenario(messy.encode(encoding)), expected)

    def test_paths_are_relative_to_the_file(self):
        (self.folder / "sub" / "data").mkdir(parents=True)
        self.write("sub/data/in.bin", "abcd")
        self.write("sub/mine.ini", "[profile]\nbase = 60d\n[camera]\nname = mine\n")
        self.write("sub/test.ini", section("system", camera="mine.ini") + ONE
                   + section("load", address=0, file="data\\in.bin"))
        report = self.json("run", "sub/test.ini", "--dump", "0+4=out.bin")
        self.assertEqual(report["camera"], "mine")
        self.assertEqual((self.folder / "out.bin").read_text(), "abcd")

    def test_options_win_over_the_file_or_are_refused(self):
        text = section("system", camera="5d3") + ONE + "mode = 4\n" + channel(8, 1, 64, 4)
        for options, modes in (((), [4, 16]), (("--mode", 8), [8, 8]),
                               (("--camera", "40d"), [4, 4]),
                               (("--mode", 8, "--read-mode", 2), [8, 2]),
                               (("--flags", 0, "--set", "channel8.mode=16"), [2, 16])):
            report = self.scenario(text, *options)
            self.assertEqual([each["mode"] for each in report["channels"]], modes)
        self.write("test.ini", ONE)
        for options, phrase in ((("--write", "xb=4"), "does not go with"), (("--src", 0), "--src"),
                                (("--read-mode", 2), "no read channel"),
                                (("--set", "channel5.yb=1"), "it has channel 4"),
                                (("--set", "camera=40d"), "--camera")):
            self.refused("run", "test.ini", *options, saying=phrase)

    def test_a_sweep_finds_the_highest_frame_rate(self):
        # A frame takes 100 lines of 10 us, and a little more.
        self.write("test.ini", sensor(64, 10) + channel(4, 0, 64, 100))
        report = self.json("sweep", "test.ini", "--vary", "fps=990,1000", status=1)
        self.assertEqual([point["result"] for point in report["points"]], ["pass", "overflow"])


class Schedules(ScenarioTest):
    def beats(self, text, number):
        self.scenario(text, "--beats", "beats.csv")
        with open(self.folder / "beats.csv") as file:
            return [(int(row["time_ps"]) / 1e6, int(row["address"], 16))
                    for row in csv.DictReader(file) if int(row["channel"]) == number]

    def test_frames_come_at_their_rate_round_a_ring(self):
        firsts = self.beats(channel(4, 0, 16, 2, start_us=50, frames=5, fps=10000, **RING), 4)[::2]
        self.assertEqual([(int(time_us), address - 0x100000) for time_us, address in firsts],
                         [(50, 0), (150, 4096), (250, 0), (350, 4096), (450, 0)])

    def test_a_follower_starts_after_each_frame_of_its_leader(self):
        text = channel(8, 1, 16, 2, after=4) + sensor(16, 10) + channel(4, 0, 16, 2)
        firsts = self.beats(section("system", frames=3, fps=10000) + text, 8)[::2]
        self.assertEqual([round(time_us, -1) for time_us, _ in firsts], [20, 120, 220])

    def test_a_frame_that_takes_too_long_is_dropped(self):
        failure = self.overflow(sensor(16, 10) + channel(4, 0, 16, 11, fps=10000))["failure"]
        self.assertIn("has not finished frame 0", failure["message"])
        self.assertAlmostEqual(failure["time_ns"], 100000, delta=20)

    def test_a_full_ring_drops_a_frame_or_holds_the_writer_back(self):
        # The card takes 4096 us for each frame.
        text = (channel(4, 0, 1024, 4, frames=4, **RING) + channel(8, 1, 1024, 4, after=4, **RING)
                + section("connection 1", kind="card", mb_per_s=1))
        self.assertGreater(self.beats(text, 4)[2 * 256][0], 4096)
        failure = self.overflow(text, "--set", "fps=1000")["failure"]
        self.assertIn("frame 2 is due in buffer 0 of 2", failure["message"])
        self.assertEqual(self.scenario(text, "--set", "fps=200")["result"], "pass")

    def test_doubtful_rings_races_and_priorities_are_warned_of(self):
        for text, code in ((channel(4, 0, 1024, 5, **RING), "ring"),
                           (channel(4, 0, 64, 4, **RING)
                            + channel(8, 1, 64, 4, after=4, address=0x100000), "ring"),
                           (ONE + channel(8, 1, 64, 4, address=0x42000080), "overlap"),
                           (ONE + "priority = 1\n", "unused-priority")):
            self.assertEqual(warning_codes(self.scenario(text)), [code])

    def test_every_buffer_of_a_ring_is_warned_of(self):
        def ring(address, frames=3, step=0x1000):
            return channel(4, 0, 64, 4, address=address, frames=frames, buffers=3,
                           buffer_bytes=step)

        for text, codes in ((ring(0x1FFFDF00), []), (ring(0x1FFFDF02), ["leaves-ram"]),
                            (ring(0x1FFFF000), ["leaves-ram"]), (ring(0x1FFFE000, frames=2), []),
                            (ring(0, step=0x1001), ["odd"]),
                            (ring(0, 1, 0x1001) + "fps = 1\n", ["odd"]),
                            (ring(0x1FFFF000, 1) + "fps = 1\n", ["leaves-ram"]),
                            (ring(0) + channel(8, 1, 64, 4, address=0x20FE), ["overlap"]),
                            (ring(0) + channel(5, 1, 64, 4, address=0x20FE), ["overlap"]),
                            (ring(0) + channel(5, 1, 64, 4, address=0x2000, after=4), ["overlap"]),
                            (ring(0) + channel(5, 1, 64, 4, address=0x2100), [])):
            self.assertEqual(warning_codes(self.scenario(text)), codes, text)

    def test_the_addresses_of_other_masters_are_warned_of(self):
        def copy(source, destination, control=1):
            return section("xdmac 0", source=source, destination=destination, bytes=64,
                           control=control)

        for text, codes in ((copy(0, 64), []), (copy(0, 0x4000003C), ["overlap"]),
                            (copy(0, 0x1FFFFFC0), []), (copy(64, 0x1FFFFFC4), ["leaves-ram"]),
                            (copy(60, 64, 0x11), []), (copy(64, 64, 0x11), ["overlap"]),
                            (copy(56, 64, 0x11), ["leaves-ram"]), (copy(0, 4, 0x21), []),
                            (copy(0, 0xC0001000), ["high-address"]),
                            (section("zebra", vram=0, overlay=2878, height=2), ["overlap"]),
                            (section("zebra", vram=0, overlay=2880, height=2), [])):
            self.assertEqual(warning_codes(self.scenario(text)), codes, text)

    def test_a_second_spelling_does_not_give_a_section_twice(self):
        self.write("test.ini", "[system]\nfps = 25\n[system.]\nfps = 60\n" + ONE)
        self.refused("run", "test.ini", saying="test.ini:3")


class Sharing(ScenarioTest):
    NUMBERS = [*range(7), *range(8, 14), *range(16, 23), *range(24, 30), 32, 33, *range(40, 44)]
    ALL = "".join(channel(number, 8 + i, 4096, 32) for i, number in enumerate(NUMBERS))

    def test_nobody_starves_under_round_robin(self):
        report = self.scenario(self.ALL)
        self.assertEqual(len(report["channels"]), 32)
        for each in report["channels"]:
            self.assertGreater(each["busy_ns"], 0.9 * report["time_ns"])
            self.assertLess(each["latency_max_ns"], 0.02 * report["time_ns"])

    def test_priority_lets_one_go_first(self):
        report = self.scenario(self.ALL, "--set", "arbitration=priority",
                               "--set", "channel5.priority=1")
        self.assertLess(report["channels"][5]["busy_ns"], 0.1 * report["time_ns"])

    def test_each_example_passes_and_its_masters_add_up(self):
        self.assertGreaterEqual(len(list(EXAMPLES.glob("*.ini"))), 6)
        for path in EXAMPLES.glob("*.ini"):
            with self.subTest(path.name):
                report = self.json("run", path, "--strict", "--timeline", "t.svg")
                masters, use = report["masters"], report["sdram_use"]
                self.assertEqual(sum(each["bytes"] for each in masters), use["useful_bytes"])
                self.assertAlmostEqual(sum(each["bus_percent"] for each in masters),
                                       use["percent"]["data"], delta=0.06)
                words = list(ElementTree.parse(self.folder / "t.svg").getroot().itertext())
                self.assertLessEqual({each["name"] for each in masters}, set(words))
                self.assertLess((self.folder / "t.svg").stat().st_size, 12000 * (len(masters) + 1))

    def test_the_40d_has_its_nine_channels(self):
        report = self.json("run", EXAMPLES / "40d-liveview.ini", "--set", "frames=1")
        self.assertEqual({each["channel"]: each["bytes"] for each in report["channels"]},
                         {0: 2048 * 680, 1: 1080 * 214, 2: 240 * 120, 3: 4096 * 34, 4: 2338 * 872,
                          5: 32 * 120, 8: 32 * 1250, 9: 32 * 167, 10: 2048 * 680})
        self.assertGreater(named(report["masters"], "write channel 4")["fifo_headroom_bytes"], 0)
