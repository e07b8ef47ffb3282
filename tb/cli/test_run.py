"""Tests of `edmacsim run`."""
import json
import os
import pty
import signal
import subprocess
import time

from harness import EDMACSIM, CommandTest, warning_codes

CROP = ("--read", "xb=720,yb=47,off1b=240", "--write", "xb=720,yb=47")
LONG = ("--read", "xb=32768,yb=32767,off1b=-32768", "--mode", "2")


class Run(CommandTest):
    def test_a_crop_of_a_loaded_file_is_dumped(self):
        picture = bytes((7 * i + i // 960) % 256 for i in range(960 * 48))
        self.write("in.bin", picture)
        report = self.json("run", *CROP, "--load", "0x42000000=in.bin",
                           "--dump", f"0x08000000+{720 * 48}=out.bin")
        self.assertEqual((self.folder / "out.bin").read_bytes(),
                         b"".join(picture[y * 960:y * 960 + 720] for y in range(48)))
        self.assertEqual((report["result"], report["beats_checked"]), ("pass", 2 * 45 * 48))
        self.assertEqual([(each["channel"], each["direction"]) for each in report["channels"]],
                         [(25, "read"), (17, "write")])
        self.assertAlmostEqual(report["mb_per_s"], 720 * 48 * 1000 / report["time_ns"], delta=0.01)

    def test_beats_come_one_a_clock_across_line_and_tile_ends(self):
        self.edmacsim("run", "--read", "xa=10,xb=4,xn=1,yb=1,off1a=6", "--src", "0x4000000E",
                      "--mode", 8, "--beats", "beats.csv")
        lines = (self.folder / "beats.csv").read_text().split()
        header, *rows = [line.split(",") for line in lines]
        self.assertEqual(header[:4], ["time_ps", "channel", "address", "bytes"])
        self.assertEqual([(int(row[2], 16) - 0x40000000, int(row[3])) for row in rows],
                         [(14, 2), (16, 8), (30, 2), (32, 8), (40, 4), (44, 4)])
        times = [int(row[0]) for row in rows]
        self.assertEqual(len({b - a for a, b in zip(times, times[1:])}), 1)

    def test_traces_change_nothing_and_output_repeats(self):
        plain = self.edmacsim("run", *CROP).stdout
        traced = self.edmacsim("run", *CROP, "--beats", "b", "--dram-commands", "c").stdout
        self.assertEqual(plain, traced)
        self.assertLessEqual(len(plain.splitlines()), 24)

    def test_the_sdram_account_adds_up(self):
        report = self.json("run", "--read", "xb=40,yb=299,off1b=24", "--write", "xb=12000")
        use = report["sdram_use"]
        self.assertAlmostEqual(sum(use["percent"].values()), 100)
        self.assertAlmostEqual(sum(use["clocks"].values()) * report["sdram"]["tCK_ns"],
                               report["time_ns"], delta=report["sdram"]["tCK_ns"])
        self.assertEqual(use["useful_bytes"], 24000)

    def test_dram_traces_list_each_access_in_order(self):
        report = self.json("run", *CROP, "--dram-requests", "r", "--dram-commands", "c")
        requests = [line.split() for line in (self.folder / "r").read_text().splitlines()]
        commands = [line.split() for line in (self.folder / "c").read_text().splitlines()]
        access_bytes = report["sdram"]["BL"] * report["sdram"]["bus_bits"] // 8
        use = report["sdram_use"]
        self.assertEqual(len(requests) * access_bytes, use["useful_bytes"] + use["wasted_bytes"])
        self.assertEqual(requests[0][:2], ["0x02000000", "READ"])
        self.assertEqual([kind.lower() for _, kind, _ in requests],
                         [each[1] for each in commands if each[1] in ("read", "write")])
        clocks = [int(each[0]) for each in commands]
        self.assertEqual(clocks, sorted(set(clocks)))


class FailedChecks(CommandTest):
    def test_the_checker_fails_on_each_fault(self):
        for fault, phrase in {
            "address@45": "expected  0x080002d0  16 bytes   first beat after a line end",
            "count@3": "RTL       0x08000030  15 bytes",
            "missing-beat@2159": "this beat is missing",
            "extra-beat": "this one is extra",
            "corrupt-byte@77": "beat 77 (row 0, tile 0, line 1): a corrupt byte",
            "stray-write@9": "a stray write",
            "end-address": "expected  0x08008700",
            "interrupt": "the interrupt is missing",
        }.items():
            with self.subTest(fault):
                report = self.json("run", *CROP, "--inject", fault, status=1)
                self.assertEqual(report["result"], "mismatch")
                self.assertIn(phrase, report["failure"]["message"])

    def test_a_fault_after_the_last_beat_is_refused(self):
        self.refused("run", *CROP, "--inject", "address@2160", saying="its last is 2159")

    def test_a_corrupt_byte_on_its_way_to_a_device(self):
        text = self.edmacsim("run", "--read", "xb=64,yb=9", "--inject", "corrupt-byte@5", status=1)
        self.assertIn("as byte 80 of the stream", text.stdout)

    def test_a_corrupt_byte_that_is_overwritten_later(self):
        self.edmacsim("run", "--write", "xb=64,yb=9,off1b=-64", "--inject", "corrupt-byte",
                      status=1)

    def test_an_address_outside_ram_names_the_beat(self):
        report = self.json("run", "--camera", "40D", "--write", "xb=64,yb=9", "--dst", "0x4FFFFF80",
                           status=1)
        self.assertEqual((report["result"], report["failure"]["beat"]), ("bus-error", 32))
        self.assertIn("0x50000000", report["failure"]["message"])

    def test_unequal_word_counts_stall_even_by_one_word(self):
        for read, write in (("xb=64,yb=9", "xb=16,yb=38"), ("xb=16,yb=38", "xb=64,yb=9")):
            report = self.json("run", "--read", read, "--write", write, status=1)
            self.assertEqual(report["result"], "stalled")
            self.assertIn("different numbers of words", report["failure"]["message"])

    def test_warnings_fail_only_when_strict(self):
        self.assertIn("never-stops", warning_codes(self.json("run", "--write", "xb=10,yb=2")))
        self.edmacsim("run", "--write", "xb=10,yb=2", "--strict", status=1)


class BadInput(CommandTest):
    def test_each_is_refused_with_its_cause(self):
        for arguments, phrases in (
            ((), "nothing to run"),
            (("--write", "xb=721,yb=1"), ("--write", "xb", "720")),
            (("--write", "xb=8", "--src", "0"), "--src has no effect without --read"),
            (("--write", "xb=8", "--mode", "3"), "2, 4, 8 or 16"),
            (("--write", "xb=8", "--mode", "16", "--camera", "60d"), "no 16-byte mode"),
            (("--write", "xb=8", "--write-mode", "8", "--set", "digic=4"), "no 8-byte mode"),
            (("--write", "xb=8", "--mode", "4", "--flags", "0"), "keep one"),
            (("--write", "xb=8", "--write", "xb=8"), "given twice"),
            (("--wirte", "xb=8"), "did you mean --write"),
            (("--write",), "needs a value"),
            (("--write", "xb=8", "--load", "0=absent"), "absent"),
            (("--write", "xb=8", "--load", "0=/dev/zero", "--camera", "40d"), "do not fit"),
            (("--write", "xb=8", "--dump", "0+8"), "A+LEN=FILE"),
            (("--write", "xb=8", "--dump", "0+8=a", "--beats", "a"), "two outputs"),
            (("--write", "xb=8", "--dump", "0x1FFFFFFF+2=a"), "do not fit"),
            (("--write", "xb=8", "--beats", "/dev/full"), "/dev/full"),
            (("--write", "xa=4096,xn=8191,yb=200"), "--max-bytes"),
            (("--write", "xb=2,xn=8191,yn=8,ya=4095"), "--max-lines"),
        ):
            with self.subTest(arguments):
                self.refused("run", *arguments, saying=phrases)

    def test_a_refused_run_leaves_files_as_they_were(self):
        kept = self.write("kept", "before")
        self.refused("run", *CROP, "--beats", "kept", "--dump", "0+8=no/such/folder")
        self.assertEqual(kept.read_text(), "before")
        self.assertEqual(os.listdir(self.folder), ["kept"])


class LongRun(CommandTest):
    def test_a_signal_stops_it_with_its_files_whole(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            with subprocess.Popen([EDMACSIM, "run", *LONG, "--json", "--beats", f"{number}.csv"],
                                  cwd=self.folder, stdout=subprocess.PIPE) as process:
                while process.poll() is None and not any(
                        part.stat().st_size for part in self.folder.glob(".*.part")):
                    time.sleep(0.01)
                process.send_signal(number)
                report = json.loads(process.communicate()[0])
            self.assertEqual((process.returncode, report["result"]), (128 + number, "interrupted"))
            rows = (self.folder / f"{number}.csv").read_text().splitlines()
            self.assertEqual(len(rows) - 1, report["beats_checked"])

    def test_a_terminal_is_shown_progress(self):
        ours, theirs = pty.openpty()
        with subprocess.Popen([EDMACSIM, "run", *LONG], cwd=self.folder, stderr=theirs,
                              stdout=subprocess.DEVNULL) as process:
            os.close(theirs)
            shown = os.read(ours, 100)
            process.terminate()
        os.close(ours)
        self.assertIn(b"simulating", shown)
