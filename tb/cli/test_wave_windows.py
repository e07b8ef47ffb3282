"""Windows by time, by beat and by trigger, and the limit on a waveform's size."""

import random
import re
import subprocess

from waveform import HAS_FST_LIBRARY, WaveTest, needs_fst2vcd

CROP = ("--read", "xb=720,yb=23,off1b=240", "--write", "xb=720,yb=23")
# Two rows of three tiles. In 16-byte mode a tile has 4 lines of 4 beats.
TILES = ("--write", "xa=64,xb=64,xn=2,ya=3,yb=3,yn=1,off1a=128,off1b=128,off2a=-576,off2b=-576",
         "--mode", 16)
SLOW_CHANNEL = """
[connection 0]
kind = sensor
line_bytes = 16
line_time_us = 100
[channel 4]
connection = 0
address = 0x08000000
geometry = xb=16, yb=99
start_us = 500000
"""
LONG = ("--write", "xb=4096,yb=1023")


class Windows(WaveTest):
    def test_a_window_is_a_piece_of_the_whole(self):
        chance = random.Random(4)
        for camera in ("5d3", "60d"):
            whole = self.wave(*CROP, "--camera", camera)
            refresh = next(start for start, _, word in self.words(whole, "sdram.command")
                           if word == "REF")
            starts = [refresh + 20000, *(chance.randrange(whole.end - 10**6) for _ in range(5))]
            for start in starts:
                part = self.wave(*CROP, "--camera", camera, "--wave-time", f"{start}ps+400ns")
                period = whole.edges()[0]
                self.assertEqual(part.start, start - start % period)
                self.assertIn(part.end - (start + 400000), range(period))
                for name in whole.changes:
                    self.assertEqual(part.between(name, part.start, part.end),
                                     whole.between(name, part.start, part.end), (name, start))

    def test_spellings(self):
        end = self.wave(*CROP).end
        for text, from_us, to_us in [("2us..3us", 2, 3), ("2000ns + 0.001ms", 2, 3),
                                     ("..1us", 0, 1), ("0+1us", 0, 1), ("20us..", 20, end / 1e6),
                                     ("20us..1s", 20, end / 1e6)]:
            wave = self.json("run", *CROP, "--wave", "w.fst", "--wave-time", text)["wave"]
            self.assertAlmostEqual(wave["from_ns"] / 1000, from_us, delta=0.01)
            self.assertAlmostEqual(wave["to_ns"] / 1000, to_us, delta=0.01)
            self.assertTrue(wave["complete"])

    def test_beats(self):
        self.edmacsim("run", *CROP, "--beats", "beats.csv")
        for options, channel, first, end in [
                (["700..799"], 17, 700, 800), (["0+1"], 17, 0, 1), (["1000.."], 17, 1000, 1080),
                (["0x100+50", "--wave-channel", 25], 25, 256, 306)]:
            wave = self.wave(*CROP, "--wave-beats", *options)
            shown, listed = ([beat for beat in beats if beat[1] == channel]
                             for beats in (wave.beats(), self.listed_beats()))
            self.assertEqual(shown, listed[first:end])

    def test_triggers(self):
        for arguments, trigger, scope, beat, address in [
                (TILES, "tile-end=0", "write_17", 15, 0x08000000 + 3 * 192 + 48),
                (TILES, "tile-end=4", "write_17", 79, 0x08000000 + 7 * 192 + 64 + 48),
                (TILES, "row=1, tile=2, line=1", "write_17", 84, 0x08000000 + 5 * 192 + 128),
                (TILES, "address=0x4800004f", "write_17", 16, 0x08000040),
                (CROP, "line=20", "write_17", 900, 0x08000000 + 20 * 720),
                (CROP, "beat=901", "write_17", 901, 0x08000000 + 20 * 720 + 16),
                (CROP, "address=0x02000000+960*10+17", "read_25", 451, 0x02000000 + 9616),
                (("--write", "xb=10,yb=2,off1b=2", "--dst", 14, "--mode", 8), "line=2", "write_17",
                 4, 38)]:
            with self.subTest(trigger):
                wave = self.wave(*arguments, "--wave-at", trigger)
                marker = round(self.report["wave"]["marker_ns"] * 1000)
                self.assertEqual([wave.at(f"{scope}.{name}", marker)
                                  for name in ("beat", "address", "beat_ready")],
                                 [beat, address, 1])
                self.assertRegex((self.folder / "w.gtkw").read_text(), rf"\n\*\S+ {marker} ")
                self.assertEqual(wave.taken(scope, "beat")[0][1], max(0, beat - 256))

    def test_a_late_and_slow_channel_costs_no_more_than_its_window(self):
        scenario = self.write("slow.ini", SLOW_CHANNEL)
        self.edmacsim("run", scenario, "--beats", "beats.csv")
        listed = self.listed_beats()
        self.assertEqual(self.wave(scenario, "--wave-beats", "0+1").beats(), listed[:1])
        wave = self.wave(scenario, "--wave-at", "line=40")
        self.assertIn(listed[40], wave.beats())
        self.assertEqual(wave.at("write_4.line", self.report["wave"]["marker_ns"] * 1000), 40)
        period = wave.edges()[1] - wave.edges()[0]
        self.assertEqual(wave.end - wave.start, 2 * 2048 * period)

    def test_a_window_that_never_comes(self):
        for option, text, saying in [("--wave-time", "1s+1us", "before the window, at "),
                                     ("--wave-beats", "1080+5", "after 1080 beats of write")]:
            self.assertEqual(self.wave(*CROP, option, text).beats(), [])
            self.assertFalse(self.report["wave"]["complete"])
            self.assertAlmostEqual(self.report["wave"]["from_ns"], self.report["time_ns"])
            printed = self.edmacsim("run", *CROP, "--wave", "w.fst", option, text).stdout
            self.assertIn(saying, printed)
            self.assertNotIn("look at it", printed)

    def test_refusals(self):
        for options, saying in [
                ("--wave-time 5us", "FROM..TO"), ("--wave-time 5..6", "not a time"),
                ("--wave-time 5us..5us", "empty"), ("--wave-time 5us+", "FROM+LENGTH"),
                ("--wave-time 1us...5us", "not a window"), ("--wave-beats 9..8", "empty"),
                ("--wave-beats 5+0", "empty"), ("--wave-beats 1us..2us", "--wave-beats"),
                ("--wave-at lime=3", "not a trigger"), ("--wave-at line", "not a trigger"),
                ("--wave-at line=1,line=2", "not a trigger"),
                ("--wave-at line=1,address=2", "not a trigger"),
                ("--wave-at line=24", "no row 0, tile 0, line 24"),
                ("--wave-at tile-end=1", "no tile 1"),
                ("--wave-at address=0x020002d0", "never touches 0x020002d0"),
                ("--wave-at address=0x02000000 --wave-channel 17", "write channel 17 never"),
                ("--wave-at beat=1 --wave-channel 3", "has 25, 17"),
                ("--wave-at beat=1 --wave-time 0..1us", "one window"),
                ("--wave-detail burst", "did you mean 'bursts'"),
                ("--wave-channel 17", "no effect"), ("--wave-max 1000", "--wave-max"),
                ("--wave-at " + "x" * 999, "longer than")]:
            with self.subTest(options):
                self.refused("run", *CROP, "--wave", "w.vcd", *options.split(), saying=saying)
        self.refused("run", *CROP, "--wave-time", "0..1us", saying="without --wave FILE")
        self.refused("run", *CROP, "--wave", "w.txt", saying=".vcd")
        self.refused("run", *CROP, "--wave", "a\n[size].vcd", saying="control character")
        self.refused("run", *CROP, "--wave", "absent/w.vcd", saying="folder does not exist")
        self.refused("run", *CROP, "--wave", "w.vcd", "--beats", "w.gtkw", saying="two outputs")
        self.assertEqual(self.names(), [])


class SizeLimit(WaveTest):
    def test_vcd_stops_and_its_advice_gives_what_follows(self):
        arguments = ("--write", "xb=4096,yb=15", "--wave-max", "1MiB")
        self.edmacsim("run", "--write", "xb=4096,yb=15", "--beats", "beats.csv")
        first = self.wave(*arguments)
        self.assertFalse(self.report["wave"]["complete"])
        self.assertIn((self.folder / "w.vcd").stat().st_size, range(900_000, 2**20 + 1))
        advice = re.search(r"limit of 1 MiB.* use (--wave-time \S+)",
                           self.edmacsim("run", *arguments, "--wave", "w.vcd").stdout)
        second = self.wave(*arguments, *advice[1].split())
        beats = sorted({*first.beats(), *second.beats()})
        self.assertGreater(len(beats), len(first.beats()))
        self.assertEqual(beats, self.listed_beats()[:len(beats)])

    @needs_fst2vcd
    def test_fst_stops_and_is_valid(self):
        wave = self.json("run", *LONG, "--wave", "w.fst", "--wave-max", "1MiB")["wave"]
        self.assertFalse(wave["complete"])
        least_bytes = 900_000 if HAS_FST_LIBRARY else 10_000  # else the limit is that of a VCD
        self.assertIn((self.folder / "w.fst").stat().st_size, range(least_bytes, 2**20 + 1))
        last = subprocess.run("fst2vcd w.fst | grep '^#' | tail -n 1", shell=True, cwd=self.folder,
                              capture_output=True, text=True)
        self.assertEqual(last.stderr, "")
        self.assertAlmostEqual(int(last.stdout[1:]) / 1000, wave["to_ns"], delta=10)
