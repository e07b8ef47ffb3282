"""The levels of detail, the clocks that stand still, and the note about a huge waveform."""

import re

from waveform import WaveTest

CROP = ("--read", "xb=720,yb=11,off1b=240", "--write", "xb=720,yb=11")
TILES = "xa=50,xb=22,xn=2,ya=2,yb=1,yn=1,off1a=72,off1b=100,off2a=-244,off2b=-122,off3=4000"

# Two frames with a pause between them: a sensor, a card that follows it, and XDMAC beside them.
FRAMES = """
[system]
fps = 5000
frames = 2
[connection 0]
kind = sensor
line_bytes = 512
line_time_us = 6
[channel 4]
connection = 0
address = 0x08000000
geometry = xb=512, yb=3
mode = 8
[connection 1]
kind = card
mb_per_s = 90
[channel 8]
connection = 1
after = channel 4
address = 0x08000000
geometry = xb=512, yb=3
[xdmac 1]
source = 0x03000000
destination = 0x04000000
bytes = 4096
"""
TWO_SLOW_FRAMES = """
[system]
fps = 1
frames = 2
[channel 4]
connection = 0
address = 0x08000000
geometry = xb=64, yb=1
"""
SAMPLED = ("state", "fifo_bytes")
SAMPLE_CLOCKS = 16


class Levels(WaveTest):
    def runs(self):
        return [CROP, ("--read", TILES, "--write", TILES, "--camera", "60d"),
                (self.write("frames.ini", FRAMES),)]

    def bursts(self, wave):
        """(time, master, address, bytes) of each grant."""
        period = round(self.report["sdram"]["tCK_ns"] * 1000)
        return sorted((time, name, wave.at("bus.address", time), wave.at("bus.bytes", time))
                      for name in wave.changes if name.endswith(".grant")
                      for start, end, level in wave.spans(name) if level
                      for time in range(start, end, period))

    def test_what_each_level_holds(self):
        names = {detail: set(self.wave(*CROP, "--wave-detail", detail).changes)
                 for detail in ("bursts", "beats", "all")}
        self.assertEqual(names["all"], set(self.wave(*CROP).changes))
        self.assertEqual(
            {name for name in names["bursts"] if not name.startswith("read_25")},
            {"failure", "write_17.state", "write_17.fifo_bytes", "write_17.request",
             "write_17.grant", "write_17.burst_address", "bus.granted", "bus.address", "bus.bytes",
             "bus.row_found", "sdram.data_bus", "sdram.data_for"})
        self.assertLess(names["bursts"] | {"write_17.address", "sdram.command"}, names["beats"])
        self.assertEqual({name for name in names["all"] - names["beats"] if ".rtl." not in name},
                         {"clock", "sdram.clock", "sdram.data_0"})
        self.assertFalse([name for name in names["beats"] if ".rtl." in name])

    def test_less_detail_shows_the_same_bursts_and_signals(self):
        for arguments in self.runs():
            full = self.wave(*arguments)
            self.assertGreaterEqual(len(self.bursts(full)),
                                    sum(channel["bursts"] for channel in self.report["channels"]))
            for detail, inexact in [("beats", ()), ("bursts", SAMPLED)]:
                with self.subTest(arguments=arguments, detail=detail):
                    wave = self.wave(*arguments, "--wave-detail", detail)
                    self.assertEqual(self.bursts(wave), self.bursts(full))
                    self.assertEqual((wave.start, wave.end), (full.start, full.end))
                    for name, changes in wave.changes.items():
                        if not name.endswith(inexact):
                            self.assertEqual(changes, full.changes[name], name)

    def test_states_and_levels_are_right_at_each_sample(self):
        def plain(state):
            return {1: 0, 2: 3}.get(state, state)  # "setup" is idle, and "no beat" is beats

        for arguments in self.runs():
            full, wave = self.wave(*arguments), self.wave(*arguments, "--wave-detail", "bursts")
            period = full.edges()[0]
            for scope in full.channels():
                state, level = f"{scope}.state", f"{scope}.fifo_bytes"
                samples = range(0, full.end, SAMPLE_CLOCKS * period)
                self.assertEqual([wave.at(level, time) for time in samples],
                                 [full.at(level, time) for time in samples])
                for start, end, value in full.spans(state):
                    for time in range(start + SAMPLE_CLOCKS * period, end - SAMPLE_CLOCKS * period,
                                      period):
                        self.assertEqual(wave.at(state, time), plain(value), (scope, time))
                self.assertEqual(*([time for time, value in each.changes[state] if value == 0][-1]
                                   for each in (wave, full)))

    def test_a_long_run_of_beats_begins_and_ends_on_its_clock(self):
        scenario = self.write("frames.ini", FRAMES)
        runs = [[(start, end) for start, end, word in self.words(wave, "write_4.state")
                 if word == "beats" and end - start > 200_000]
                for wave in (self.wave(scenario), self.wave(scenario, "--wave-detail", "bursts"))]
        self.assertEqual(len(runs[0]), 8)
        self.assertEqual(runs[1], runs[0])

    def test_windows_and_markers_are_those_of_full_detail(self):
        scenario = self.write("frames.ini", FRAMES)
        whole = self.wave(scenario, "--wave-detail", "bursts")
        for window in [("--wave-time", "6.1us+3.3us"), ("--wave-time", "150us..207.77us"),
                       ("--wave-beats", "37+101"), ("--wave-beats", "128+1"),
                       ("--wave-at", "beat=300", "--wave-channel", 4)]:
            with self.subTest(window):
                expected = self.json("run", scenario, "--wave", "w.vcd", *window)["wave"]
                part = self.wave(scenario, "--wave-detail", "bursts", *window)
                self.assertEqual(self.report["wave"], expected)
                for name in whole.changes:
                    if not name.endswith("state"):
                        self.assertEqual(part.between(name, part.start, part.end),
                                         whole.between(name, part.start, part.end), name)

    def test_a_failure_gets_its_beats_even_if_only_bursts_were_asked_for(self):
        for detail, has_second in [("bursts", True), ("beats", False)]:
            wave = self.wave(*CROP, "--inject", "address@300", "--wave-detail", detail, status=1)
            self.assertEqual(wave.changes["failure"][-1], (round(self.report["time_ns"] * 1000), 1))
            self.assertEqual("failure_wave" in self.report, has_second)


class StillClocks(WaveTest):
    def test_the_clocks_stand_still_between_frames(self):
        scenario = self.write("slow.ini", TWO_SLOW_FRAMES.replace("fps = 1", "fps = 100"))
        self.edmacsim("run", scenario, "--beats", "beats.csv")
        wave = self.wave(scenario)
        self.assertEqual(wave.beats(), self.listed_beats())
        for clock in ("clock", "sdram.clock"):
            # Each frame is over within 5 us, and the second begins at 10 ms.
            self.assertEqual({time // 5_000_000 for time in wave.edges(clock)} - {1999}, {0, 2000})

    def test_each_beat_and_access_has_its_clock(self):
        scenario = self.write("frames.ini", FRAMES)
        self.edmacsim("run", scenario, "--beats", "beats.csv")
        wave = self.wave(scenario)
        self.assertEqual(wave.beats(), self.listed_beats())
        accesses = {start for start, _, word in self.words(wave, "sdram.command")
                    if word in ("ACT", "RD", "WR")}
        self.assertLess(accesses, set(wave.edges("sdram.clock")))
        # A frame is at work for 24 us and 23 us, and the second one begins at 200 us.
        self.assertLess(len(wave.edges()) * wave.edges()[0], 110e6)

    def test_a_second_of_rest_fits_in_a_small_file(self):
        report = self.json("run", self.write("slow.ini", TWO_SLOW_FRAMES), "--wave", "w.vcd")
        self.assertTrue(report["wave"]["complete"])
        self.assertGreater(report["wave"]["to_ns"], 1e9)
        self.assertLess((self.folder / "w.vcd").stat().st_size, 16 << 20)


class HugeWaveforms(WaveTest):
    # The injected fault ends the run at once, which nothing foretells.
    LARGE = ("run", "--write", "xb=4096,yb=4095", "--inject", "address@9", "--no-failure-wave")

    def note(self, *options):
        return self.edmacsim(*self.LARGE, *options, status=1).stderr

    def test_the_note_names_the_options_that_help(self):
        note = self.note("--wave", "w.vcd", "--json")
        for phrase in ("huge", "stop early, at 100 MiB", "--wave-detail bursts", "--wave-time",
                       ".fst"):
            self.assertIn(phrase, note)
        self.assertNotIn(".fst", self.note("--wave", "w.fst", "--mode", 2))

    def test_each_of_them_does_help(self):
        for options in [("--wave-detail", "bursts"), ("--wave-time", "0us+10us"),
                        ("--wave-beats", "0+1000"), ("--wave-at", "line=0"),
                        ("--wave-max", "1MiB")]:
            self.assertEqual(self.note("--wave", "w.vcd", *options), "", options)

    def test_the_size_is_roughly_that_of_a_part_scaled_up(self):
        for detail in ("bursts", "beats", "all"):
            options = ("--wave", "w.vcd", "--wave-detail", detail)
            self.edmacsim("run", "--write", "xb=4096,yb=15", *options)
            scaled_mib = (self.folder / "w.vcd").stat().st_size * 1024 / 2**20
            note = self.edmacsim("run", "--write", "xb=4096,yb=16383", *self.LARGE[3:], *options,
                                 status=1).stderr
            ratio = int(re.search(r"roughly (\d+) MiB", note)[1]) / scaled_mib
            self.assertTrue(1 / 2 < ratio < 2, (detail, ratio))
