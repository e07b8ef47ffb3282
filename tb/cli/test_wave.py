"""What a waveform holds, against the run's other records and against sums done by hand."""

import collections
import random

from waveform import WaveTest, needs_fst2vcd

TILES = "xa=50,xb=22,xn=2,ya=2,yb=1,yn=1,off1a=72,off1b=100,off2a=-244,off2b=-122,off3=4000"
TILED_COPY = ("--read", TILES, "--src", "0x42000006", "--write", TILES, "--dst", "0x08000ffa")
CROP = ("--read", "xb=720,yb=11,off1b=240", "--write", "xb=720,yb=11")

# The SDRAM has nothing to do but refresh for 30 us. Then a channel and XDMAC start.
LATE_MASTERS = """
[channel 4]
connection = 0
address = 0x08000000
geometry = xb=512, yb=1
[channel 8]
connection = 8
address = 0x02000000
geometry = xb=512, yb=3
start_us = 30
[xdmac 1]
source = 0x03000000
destination = 0x04000000
bytes = 256
start_us = 30
"""


class Beats(WaveTest):
    def check_beats(self, name):
        for arguments in [TILED_COPY, (*TILED_COPY, "--mode", 2, "--camera", "60d"), CROP,
                          ("--write", "xa=0,xb=6,xn=1,yb=3,off1a=2", "--mode", 4)]:
            with self.subTest(arguments):
                self.edmacsim("run", *arguments, "--beats", "beats.csv")
                listed = self.listed_beats()
                wave = self.wave(*arguments, name=name)
                self.assertEqual(len(listed), self.report["beats_checked"])
                self.assertEqual(wave.beats(), listed)
                self.assertEqual(wave.beats("expected_address", "expected_bytes"), listed)
                self.assertEqual(wave.beats("rtl.beat_address_o", "rtl.beat_bytes_o",
                                            valid="rtl.beat_valid_o", ready="rtl.beat_ready_i"),
                                 listed)
                for scope in wave.channels():
                    self.assertEqual(wave.changes[f"{scope}.mismatch"], [(0, 0)])

    def test_vcd_holds_every_beat(self):
        self.check_beats("w.vcd")

    @needs_fst2vcd
    def test_fst_holds_every_beat(self):
        self.check_beats("w.fst")

    @needs_fst2vcd
    def test_both_formats_hold_the_same(self):
        self.assertEqual(self.wave(*CROP, name="w.fst").changes, self.wave(*CROP).changes)

    def test_the_position_and_the_offset(self):
        wave = self.wave("--write", "xa=16,xb=32,xn=1,ya=1,yb=0,yn=1,"
                         "off1a=16,off1b=32,off2a=-48,off2b=64,off3=80", "--mode", 16)
        fields = self.words(wave, "write_17.offset_field")
        self.assertEqual(
            [(*rest, next(word for start, end, word in fields if start < time <= end))
             for time, *rest in wave.taken("write_17", "beat", "row", "tile", "line", "offset",
                                           "line_end")],
            [(0, 0, 0, 0, 16, 1, "off1a"), (1, 0, 0, 1, 2**32 - 48, 1, "off2a"),
             (2, 0, 1, 0, 32, 0, "off1b"), (3, 0, 1, 0, 32, 1, "off1b"),
             (4, 0, 1, 1, 80, 0, "off3"), (5, 0, 1, 1, 80, 1, "off3"),
             (6, 1, 0, 0, 64, 1, "off2b"),
             (7, 1, 1, 0, 80, 0, "off3"), (8, 1, 1, 0, 80, 1, "off3")])

    def test_register_writes_and_the_interrupt(self):
        wave = self.wave("--write", "xb=720,yb=2,off1b=240", "--flags", "0x40001000")
        self.assertEqual(
            [(word, wave.at("write_17.register_written", start))
             for start, _, word in self.words(wave, "write_17.register")],
            [("flags", 0x40001000), ("address", 0x08000000), ("yn|xn", 0), ("yb|xb", 0x000202D0),
             ("ya|xa", 0), ("off1b", 240), ("off2b", 0), ("off1a", 0), ("off2a", 0), ("off3", 0),
             ("control", 1)])
        self.assertEqual(wave.at("write_17.rtl.registers.xb_q", wave.end), 720)
        (_, low), (raised, high), _ = wave.changes["write_17.irq"]
        self.assertEqual((low, high, raised), (0, 1, round(self.report["time_ns"] * 1000)))

    def test_the_waits_add_up_to_the_reported_stall(self):
        wave = self.wave(*CROP)
        for channel, other in zip(self.report["channels"], ["sink wait", "source wait"]):
            times = collections.Counter()
            scope = f"{channel['direction']}_{channel['channel']}"
            for start, end, word in self.words(wave, f"{scope}.state"):
                times[word] += end - start
            self.assertEqual(times["memory wait"] + times[other], round(channel["stall_ns"] * 1000))
            self.assertEqual(times["beats"], channel["beats"] * wave.edges()[0])

    def test_a_lone_channel_waits_for_memory_and_its_fifo_shows_why(self):
        profile = self.edmacsim("profile", "5d3").stdout
        depth = int(profile.split("\nfifo_bytes")[1].split()[1])
        wave = self.wave("--write", "xb=8192", "--mode", 16)
        waits = [span for span in self.words(wave, "write_17.state")[3:] if "wait" in span[2]]
        self.assertEqual({word for _, _, word in waits}, {"memory wait"})
        self.assertEqual({wave.at("write_17.fifo_bytes", start) for start, _, _ in waits}, {depth})
        levels = [level for _, level in wave.changes["write_17.fifo_bytes"]]
        self.assertEqual((levels[:4], max(levels), levels[-1]), ([0, 16, 32, 48], depth, 0))


class Memory(WaveTest):
    def check_commands(self, *arguments):
        self.edmacsim("run", *arguments, "--dram-commands", "commands")
        wave = self.wave(*arguments)
        period = round(self.report["sdram"]["tCK_ns"] * 1000)
        names = {"ACT": "activate", "RD": "read", "WR": "write", "PRE": "precharge",
                 "REF": "refresh"}
        words = self.report["sdram"]["BL"]  # the list counts columns in whole accesses
        listed = [(int(clock), name, int(bank), int(row, 16), int(column, 16) * words)
                  for clock, name, _, _, _, bank, row, column
                  in map(str.split, (self.folder / "commands").read_text().splitlines())]
        shown = [(time // period, names[word],
                  *(0 if value == "z" else value for value in (
                      wave.at(f"sdram.{name}", time) for name in ("bank", "row", "column"))))
                 for start, end, word in self.words(wave, "sdram.command")
                 for time in range(start, end, period)]
        self.assertEqual(shown[:len(listed)], listed)
        for clock, name, bank, row, _ in listed:
            self.assertEqual(wave.at(f"sdram.open_row_{bank}", clock * period),
                             "z" if name in ("precharge", "refresh") else row)

        clocks = collections.Counter()
        for start, end, word in self.words(wave, "sdram.data_bus"):
            if start <= self.report["time_ns"] * 1000:  # the file goes on for longer
                clocks[word] += (end - start) // period
        booked = self.report["sdram_use"]["clocks"]
        self.assertEqual([clocks["read"] + clocks["write"], clocks["row change"],
                          clocks["turnaround"], clocks["refresh"]],
                         [booked[key] for key in ("data", "row_changes", "turnaround", "refresh")])
        return wave, collections.Counter(name for _, name, *_ in listed)

    def test_commands_rows_and_the_use_of_the_data_bus(self):
        _, counts = self.check_commands(*CROP)
        self.assertEqual(len(counts), 5)

    def test_refreshes_while_nothing_runs(self):
        _, counts = self.check_commands(self.write("late.ini", LATE_MASTERS))
        self.assertGreaterEqual(counts["refresh"], 3)

    def test_the_data_bus_carries_the_bytes(self):
        content = random.Random(1).randbytes(300)
        self.write("in.bin", content)
        for camera in ("5d3", "40d"):
            wave = self.wave("--read", "xb=300", "--src", "0x1004", "--load", "0x1004=in.bin",
                             "--camera", camera)
            half = round(self.report["sdram"]["tCK_ns"] * 1000) / 2
            lanes = [name for name in wave.changes if name[:-1] == "sdram.data_"]
            words = [wave.at(lane, start + (n + 0.5) * half)
                     for start, end, _ in wave.spans("sdram.data_bus")
                     for n in range(round((end - start) / half)) for lane in lanes]
            self.assertEqual(b"".join(word.to_bytes(wave.widths[lanes[0]] // 8, "little")
                                      for word in words if word not in ("x", "z")), content)

    def test_every_burst_is_granted(self):
        wave = self.wave(*CROP)
        owners = self.words(wave, "bus.granted")
        for channel in self.report["channels"]:
            title = f"{channel['direction']} {channel['channel']}"
            period = round(self.report["sdram"]["tCK_ns"] * 1000)
            grants = [time for start, end, level in wave.spans(title.replace(" ", "_") + ".grant")
                      if level for time in range(start, end, period)]
            self.assertEqual(len(grants), channel["bursts"])
            self.assertEqual(sum(wave.at("bus.bytes", time) for time in grants), channel["bytes"])
            for time in grants:
                self.assertIn(title, [word for start, end, word in owners if start <= time < end])

    def test_a_master_that_is_not_a_channel(self):
        wave = self.wave(self.write("late.ini", LATE_MASTERS))
        grants = [time for time, level in wave.changes["xdmac_1.grant"] if level]
        self.assertEqual(sum(wave.at("bus.bytes", time) for time in grants), 2 * 256)
        self.assertEqual(wave.at("bus.address", grants[0]), 0x03000000)
        self.assertEqual({word for _, _, word in self.words(wave, "sdram.data_for")},
                         {"write 4", "read 8", "xdmac 1"})
        self.assertIn("edmac.xdmac_1.request", (self.folder / "w.gtkw").read_text())

    def test_a_row_is_opened_hit_and_missed(self):
        # Lines 1 MiB apart are in the same bank, in different rows.
        wave = self.wave("--write", "xa=256,xb=256,xn=1,off2b=0x100000-256")
        self.assertEqual([word for _, _, word in self.words(wave, "bus.row_found")],
                         ["bank closed", "hit", "row miss", "hit"])


class NoSideEffects(WaveTest):
    def test_tracing_changes_no_time_or_result(self):
        late = self.write("late.ini", LATE_MASTERS)
        for arguments, status in [(CROP, 0), (TILED_COPY, 0), ((late,), 0),
                                  ((*CROP, "--inject", "address@300"), 1),
                                  ((*CROP, "--inject", "corrupt-byte@300"), 1),
                                  (("--read", "xb=4000", "--inject", "corrupt-byte@1"), 1),
                                  (("--write", "xb=4000", "--inject", "corrupt-byte@1"), 1),
                                  (("--read", "xb=4000", "--write", "xb=8000"), 1)]:
            plain = ("run", *arguments, "--no-failure-wave", "--dump", "0x08000000+9000=dump",
                     "--dram-commands", "commands")
            outcomes = []
            for options in [(), ("--wave", "w.fst"), ("--wave", "w.vcd", "--wave-time", "5us+1us"),
                            ("--wave", "w.fst", "--wave-beats", "20+30"),
                            ("--wave", "w.vcd", "--wave-detail", "beats"),
                            ("--wave", "w.vcd", "--wave-detail", "bursts")]:
                report = self.json(*plain, *options, status=status)
                report.pop("wave", None)
                outcomes.append((report, (self.folder / "dump").read_bytes(),
                                 (self.folder / "commands").read_text()))
                with self.subTest(arguments=arguments, options=options):
                    self.assertEqual(outcomes[-1], outcomes[0])

    def test_the_same_run_gives_the_same_bytes_anywhere(self):
        for folder in ("a", "b"):
            (self.folder / folder).mkdir()
            self.edmacsim("run", *TILED_COPY, "--wave", f"{folder}/w.fst")
        for name in ("w.fst", "w.gtkw", "w.words"):
            self.assertEqual((self.folder / "a" / name).read_bytes(),
                             (self.folder / "b" / name).read_bytes())
        self.assertEqual(len(list((self.folder / "a").iterdir())), 3)
