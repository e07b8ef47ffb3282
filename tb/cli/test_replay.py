"""replay on each form of log, on logs as people save them, and its options."""

import re
import signal
import subprocess
import sys
import time

from harness import EDMACSIM, ROOT, SHARED_DATA, needs_shared_data, warning_codes
from log_writer import LOGS, ReplayTest, Trace, column, differing_lines, fields, sample

IO_TRACE = ROOT / "docs/examples/io_trace.log"


class Forms(ReplayTest):
    def test_qemu_with_register_accesses(self):
        report = self.replay(sample("qemu.log"))
        self.assertEqual(column(report, "line"), [12, 17])
        self.assertEqual(column(report, "partner_line"), [17, 12])
        self.assertEqual(column(report, "channel"), [17, 25])
        self.assertEqual(column(report, "bytes"), [256, 256])
        self.assertEqual(column(report, "address"), [0x11000000, 0x10000000])
        self.assertEqual(column(report, "end_address"), [0x11000100, 0x10000160])
        self.assertEqual(column(report, "verdict"), ["match", "match"])
        self.assertEqual(column(report, "notation"), ["128x2", "(64, skip 32) x 4"])
        self.assertEqual((report["result"], report["warnings"]), ("pass", []))

    def test_every_count_and_pointer_is_compared(self):
        self.check_changed_digits(
            sample("qemu.log"), r"\] 256|(from|to) (0x)?1\w{7}|-1\w{7}|\] -> 0x1\w{7}", 11)

    def test_qemu_without_its_announcements(self):
        report = self.replay(re.sub(r".*(Starting|unavailable).*\n", "", sample("qemu.log")))
        self.assertEqual(column(report, "line"), [10, 13])
        self.assertEqual(column(report, "verdict"), ["match", "match"])
        self.assertEqual(report["warnings"], [])

    def test_qemu_alone_is_checked_by_its_notation(self):
        plain = re.sub(r".*\[0xC0.*\n", "", sample("qemu.log"))
        report = self.replay(plain * 2)
        self.assertEqual(column(report, "line"), [1, 3, 7, 9])
        self.assertEqual(column(report, "partner_line"), [3, 1, 9, 7])
        self.assertEqual(column(report, "verdict"), ["match"] * 4)
        self.check_changed_digits(plain, r"\] 256|-1\w{7}", 4)
        last_line_skips_too = self.replay(plain.replace("10000160", "10000180"))
        self.assertEqual(last_line_skips_too["transfers"][1]["geometry"]["off3"], 32)

    def test_notation_over_several_lines(self):
        report = self.replay(
            "[EDMAC#2] Starting transfer to 0x4000 from <0>, ((16, skip 2) x 2, 16, skip 4) x 3,\n"
            "  (8, skip 6) x 2, 8, skip 10, flags=0x20000000\n"
            "[EDMAC#2] 168 bytes written to 4000-40D6.\n")
        self.assertEqual((column(report, "line"), column(report, "verdict")), ([1], ["match"]))

    def test_a_byte_count_alone_is_unchecked(self):
        report = self.replay("[EDMAC#17] 345600 bytes written to 11000000-11054600.\n")
        [transfer] = report["transfers"]
        self.assertEqual([transfer[key] for key in ("verdict", "bytes", "address", "end_address")],
                         ["unchecked", 345600, 0x11000000, 0x11054600])
        self.assertNotIn("geometry", transfer)

    def test_io_trace(self):
        report = self.json("replay", IO_TRACE)
        self.assertEqual(column(report, "end_address"), [0x51054600, 0x44070790])
        self.assertEqual(column(report, "verdict"), ["match", "match"])
        run = self.json("run", "--read", "xb=720,yb=479,off1b=240", "--src", 0x44000080,
                        "--write", "xb=720,yb=479", "--dst", 0x51000000)
        self.assertAlmostEqual(report["transfers"][0]["time_ns"] / run["time_ns"], 1, delta=0.01)

    def test_gdb_script(self):
        report = self.replay(sample("gdb_script.log"))
        crop = {"xb": 720, "yb": 479, "off1b": 240}
        tiles = {"xa": 16, "ya": 1, "xb": 32, "yb": 2, "xn": 3, "yn": 4,
                 "off1a": 6, "off1b": -8, "off2a": 10, "off2b": 12, "off3": 14}
        self.assertEqual(list(map(fields, report["transfers"])), [crop, tiles, crop])
        self.assertEqual(column(report, "line"), [1, 4, 6])
        self.assertEqual(column(report, "channel"), [17, 9, 17])
        self.assertEqual(column(report, "address"), [0x11000000, 0x2000000, 0x12000000])
        self.assertEqual(column(report, "bytes"), [345600, 80 * 11, 345600])
        self.assertEqual(column(report, "mode"), [16, 2, 16])
        self.assertEqual(column(report, "verdict"), ["unchecked"] * 3)

    def test_producers_that_tell_of_one_transfer_count_once(self):
        call = "SetEDmac(17, 0x11000000, 0x1a2b3c, 0x40001000)\n{ 0x0 128x1 0x0 0 0 0 0 0 }\n"
        report = self.replay(call + sample("qemu.log"))
        self.assertEqual(column(report, "line"), [14, 19])
        self.assertEqual((report["match"], report["warnings"]), (2, []))
        report = self.replay(call + "[EDMAC#17] 256 bytes written to 11000000-11000100.\n")
        self.assertEqual((column(report, "line"), report["match"]), ([1], 1))

    def test_qemu_outranks_a_call(self):
        """The driver may mask the address, and firmware may write the registers itself."""
        report = self.replay(
            "SetEDmac(17, 0x51000000, 0x1a2b3c, 0x20000000)\n{ 0x0 128x1 0x0 0 0 0 0 0 }\n"
            "[EDMAC#17] Starting transfer to 0x11000000 from <0>, 128x2, flags=0x20000000\n"
            "[EDMAC#17] 256 bytes written to 11000000-11000100.\n"
            "[EDMAC#17] Starting transfer to 0x12000000 from <0>, 66x3, flags=0x40001000\n"
            "[EDMAC#17] 198 bytes written to 12000000-120000C6.\n")
        self.assertEqual([column(report, key) for key in ("verdict", "notation", "mode")],
                         [["match"] * 2, ["128x2", "66x3"], [2, 16]])
        self.assertEqual(warning_codes(report), ["never-stops"])

    def test_an_announcement_that_contradicts_the_registers_is_named(self):
        for whole, other in ("128x2", "64x4"), ("x 4, flags=0x40001000", "x 4, flags=0x0"):
            report = self.replay(sample("qemu.log").replace(whole, other))
            self.assertIn("than the lines before it", report["warnings"][0]["message"])

    def test_a_waiting_channel_that_is_set_up_anew(self):
        start = "[EDMAC#1] Starting transfer to 0x1000 from <3>, {}, flags=0x0\n".format
        report = self.replay(start("64x4") + start("(64, skip 8) x 4")
                             + "[EDMAC#1] 256 bytes written to 1000-1118.\n")
        self.assertEqual(column(report, "verdict"), ["unchecked", "match"])

    def test_edmaclog(self):
        report = self.replay(sample("edmaclog.log"))
        self.assertEqual(column(report, "line"), [7, 8])
        self.assertEqual(column(report, "channel"), [17, 10])
        self.assertEqual(column(report, "address"), [0x11000000, 0x2000000])
        self.assertEqual(column(report, "bytes"), [345600, 70])
        self.assertEqual(column(report, "end_address"), [None, None])
        self.assertEqual(warning_codes(report), ["never-stops"], "70 bytes, in an unknown mode")


def first_bytes(read_mode, write_mode):
    letters = "".join(chr(65 + i % 25) for i in range(256))
    return "".join(letters[at:at + read_mode][:write_mode].ljust(write_mode, ".")
                   for at in range(0, 256, read_mode))[:32]


def flag_pairs(widths):
    """`widths` are those of flag bits 30 and 12, as a number from 0 to 3."""
    words = [low | high << 29 for high in range(4) for low in (0, 0x1000)]
    modes = {word: widths[word >> 29 & 2 | word >> 12 & 1] for word in words}
    return "Transfer size tests...\n" + "".join(
        f"Trying flags R:{read:#x}, W:{write:#x}...\n"
        + ("Read EDMAC timeout.\n" if modes[read] != modes[write] else "")
        + f"Elapsed time: 200012 \x84s.\n{first_bytes(modes[read], modes[write])}\n"
        + f"R:{modes[read]} W:{modes[write]} bytes per transfer.\n\n"
        for read in words for write in words)


class ModelTest(ReplayTest):
    def test_all_flag_pairs(self):
        digic5, digic4 = flag_pairs([2, 8, 4, 16]), flag_pairs([2, 2, 4, 4])
        for log, camera in (digic5, "5d3"), (digic4, "60d"), (digic4, "40d"):
            report = self.replay(log, "--camera", camera)
            self.assertEqual((column(report, "verdict"), report["warnings"]), (["match"] * 64, []))
        self.assertGreater(self.replay(digic5, "--camera", "60d", status=1)["differs"], 0)

    def test_a_pair_and_a_case(self):
        report = self.replay(sample("model_test.log"))
        self.assertEqual(column(report, "line"), [2, 10])
        self.assertEqual(column(report, "bytes"), [2048, 64])
        self.assertEqual(column(report, "verdict"), ["match", "match"])
        self.check_changed_digits(sample("model_test.log"), r": \w{32}", 2)
        changed = sample("model_test.log").replace("EFGH", "EFG.")
        self.assertEqual(differing_lines(self.replay(changed, status=1)), [6])

    def test_a_complaint_is_a_warning(self):
        log = sample("model_test.log").replace("Copied", "Write EDMAC overrun (20)\nCopied")
        report = self.replay(log)
        self.assertEqual((report["match"], warning_codes(report)), (2, ["complaint"]))
        self.replay(log, "--strict", status=1)

    def test_half_a_case_is_not_judged(self):
        case = sample("model_test.log").split("offsets...\n")[1]
        report = self.replay(case.split("\n", 1)[1] + case + case[:-9])
        self.assertEqual(column(report, "verdict"), ["unchecked", "match", "unchecked"])
        self.assertEqual(sorted(warning_codes(report)), ["cut-off", "incomplete", "incomplete"])


@needs_shared_data
class RealLogs(ReplayTest):
    def test_qemu(self):
        log = (SHARED_DATA / "qemu-io.log").read_text("latin-1")
        self.assertEqual(column(self.replay(log), "verdict"), ["match"] * 40)
        without_accesses = re.sub(r".*\[0xC0.*\n", "", log)
        self.assertEqual(column(self.replay(without_accesses), "verdict"), ["match"] * 40)
        first_copy = "".join(log.splitlines(True)[:34])
        self.check_changed_digits(first_copy, r"\] 345600|-1\w{7}|\] -> 0x1\w{7}", 6)

    def test_model_test(self):
        log = (SHARED_DATA / "model-test.log").read_bytes()
        self.assertEqual(column(self.replay(log), "verdict"), ["match"] * 20)


class AsSaved(ReplayTest):
    def test_encodings_and_endings(self):
        names = "qemu", "gdb_script", "edmaclog", "dm_spy"
        for path in IO_TRACE, *(LOGS / f"{name}.log" for name in names):
            text = path.read_text()
            variants = {
                "CRLF": text.replace("\n", "\r\n").encode(),
                "mark": text.encode("utf-8-sig"),
                "UTF-16": text.replace("\n", "\r\n").encode("utf-16"),
                "Latin-1": re.sub(r"(?m)^(?!  \()", "é ", text).encode("latin-1"),
                "colour": text.replace("[", "\033[1;33m[").replace(",", "\033[0m,").encode(),
                "no final newline": text.rstrip().encode(),
            }
            clean = self.replay(text)
            for name, variant in variants.items():
                with self.subTest(f"{path.name}, {name}"):
                    self.assertEqual(self.replay(variant), clean)

    def test_the_model_test_through_powershell(self):
        text = sample("model_test.log").replace(",  (", ", \b\b (").replace("\n", "\r\n")
        self.assertEqual(self.replay(text.rstrip().encode("utf-16"))["match"], 2)

    def test_a_log_that_starts_or_stops_anywhere_does_not_differ(self):
        lines = (sample("qemu.log") * 2).splitlines(True)
        for first in range(1, 20):
            report = self.replay("".join(lines[first:]))
            self.assertEqual(column(report, "verdict")[-2:], ["match", "match"])
            self.assertEqual(column(report, "partner_line")[-2:], column(report, "line")[:-3:-1])
        text = sample("qemu.log")
        for match in re.finditer(r"-1000|-> 0x10|\] 25|32\) x|flags=0x4|read fr", text):
            if match.start() > text.index("control"):
                self.assertEqual(self.replay(text[:match.end()])["differs"], 0)
        report = self.replay(text[:text.rindex("0100")])
        self.assertEqual((report["match"], warning_codes(report)), (2, ["cut-off"]))

    def test_a_last_line_without_a_newline_can_differ(self):
        """The lines are at 0x1000, 0x1060, 0x10c0 and 0x1120, and it ends at 0x1160."""
        trace = Trace()
        trace.program(1, 0x1000, 64, 3, 32)
        trace.start(1)
        running = bytes(trace).decode() + "[0xC0F04108] -> "
        done = bytes(trace).decode() + "[0xC0F04130] -> 0x2\n[0xC0F04108] -> "
        qemu = ("[EDMAC#1] Starting transfer to 0x1000 from <0>, (64, skip 32) x 4, flags=0x0\n"
                "[EDMAC#1] 256 bytes written to 1000-")
        for log, cut, wrong in ((running, "0x10c", "0x900"), (done, "0x116", "0x1150"),
                                (qemu, "118", "117")):
            self.assertEqual(warning_codes(self.replay(log + cut)), ["cut-off"])
            self.assertEqual(self.replay(log + wrong, status=1)["differs"], 1)

    def test_a_lost_newline_hides_no_wrong_pointer(self):
        start = "[EDMAC#1] Starting transfer to 0x1000 from <0>, (64, skip 32) x 4, flags=0x0\n"
        wrong = "[EDMAC#1] 256 bytes written to 1000-1170."
        access = "[EDMAC#2] at init:FF000000:FF000004 [0xC0F04200] <- 0x0 : 4 bytes "
        for joined in (wrong + access, access + wrong):
            self.assertEqual(self.replay(start + joined + "\n", status=1)["differs"], 1)

    def test_a_damaged_line_is_named_and_not_misread(self):
        for damage in "0x2zz", "0'F0", "0x100000020", "0x2\0\0\0 0":
            report = self.replay(IO_TRACE.read_text().replace("0x000000F0", damage))
            self.assertEqual(column(report, "verdict"), ["match", "unchecked"])
            self.assertIn("line 7 is damaged", report["warnings"][0]["message"])
        for name, whole, damaged in (
                ("qemu", "<- 0x6", "<- 0xG"), ("qemu", "-10000160", "-1000O160"),
                ("qemu", "] 256 bytes read", "] 25b bytes read"), ("qemu", "#17] 256", "#l7] 256"),
                ("qemu", "-> 0x11000100", "=> 0x11000100"), ("qemu", "26908] ->", "269O8] ->"),
                ("qemu", "32) x 4,", "32) x 4;"), ("qemu", "flags=0x4000", "flags=0x4OOO"),
                ("dm_spy", "flags 4000", "flags 4OOO"),
                ("gdb_script", "(9,", "(0x9,"), ("gdb_script", " 240 ", " 24o "),
                ("edmaclog", "xb: 10", "xb: 1O"), ("edmaclog", "addr: 2", "addr: z"),
                ("model_test", "xb=32", "xb=99999"), ("model_test", "W:0x2", "W:0xx")):
            report = self.replay(sample(f"{name}.log").replace(whole, damaged))
            self.assertIn("unreadable", warning_codes(report), damaged)


class Refusals(ReplayTest):
    def test_no_transfers(self):
        for log in b"", b"hello\n[0xC0F26110] <- 0x1DF02D0\nmemcpy src: 0x1000\n":
            self.refused("replay", "-", "--json", stdin=log,
                         saying=["no transfer", "io_trace", "SetEDmac", "edmaclog", "EDMAC.LOG"])

    def test_bad_files(self):
        self.refused("replay", "absent.log", saying="absent.log")
        self.refused("replay", "-", stdin=sample("qemu.log").encode() + b"x" * (1 << 21),
                     saying=[":20:", "1 MiB"])

    def test_another_cameras_log(self):
        self.refused("replay", IO_TRACE, "--camera", "40d", saying=[":11:", "17", "--camera"])


class Options(ReplayTest):
    def test_annotate(self):
        trace = Trace()
        trace.join_copy()
        trace.program(17, 0x1000, 721, 479, -32)
        trace.start(17)
        trace.read(17, 0x30, 0x12)
        for address, value in ((0xC0A20008, 0x10021), (0xC0A10020, 103), (0xC0700010, 0),
                               (0xC0C10000, 0), (0xC0E00100, 0), (0xC0220134, 0), (0xC0100000, 0)):
            trace.access(address, "<-", value)
        annotated = self.edmacsim("replay", "-", "--annotate", "-", stdin=bytes(trace)).stdout
        parts = [line.partition("  ; ") for line in annotated.splitlines()]
        self.assertEqual([part[0] for part in parts], trace.lines)
        self.assertEqual([part[2] for part in parts], [
            "EDMAC routing: write channel 17 takes from connection 6",
            "EDMAC routing: read channel 25 feeds connection 6",
            "write channel 17 flags: 16-byte mode",
            "write channel 17 address",
            "write channel 17 yb|xb: xb=720,yb=479 (the register keeps only 0x1df02d0)",
            "write channel 17 off1b = -32",
            "write channel 17 control: start, (720, skip -32) x 480 = 345600 bytes at 0x00001000",
            "write channel 17 reason: done, aborted",
            "XDMAC 1 control: start, source fixed, fast path",
            "XDMAC 0 bytes: 100",
            "CF controller +0x10", "SD controller 1 +0x00", "JPEG core +0x100", "GPIO +0x134", ""])
        self.assertEqual(self.replay(annotated), self.replay(trace))

    def test_a_saved_transfer_runs(self):
        profile = self.write("my #1.ini", self.edmacsim("profile", "70d").stdout)
        (self.folder / "sub").mkdir()
        self.edmacsim("replay", LOGS / "qemu.log", "--save", "12=sub/copy.ini",
                      "--camera", profile.name)
        run = self.json("run", "sub/copy.ini")
        self.assertEqual({side["channel"]: side["end_address"] for side in run["channels"]},
                         {17: 0x11000100, 25: 0x10000160})
        for name, line, size in ("edmaclog", 8, 70), ("model_test", 10, 64):
            self.edmacsim("replay", LOGS / f"{name}.log", "--save", f"{line}=one.ini")
            self.assertEqual(self.json("run", "one.ini")["channels"][0]["bytes"], size)

    def test_a_side_of_no_bytes_is_not_saved(self):
        self.write("a.log", sample("qemu.log").replace("0x30040", "0x30000"))
        self.edmacsim("replay", "a.log", "--save", "12=one.ini", status=1)
        self.assertEqual(len(self.json("run", "one.ini")["channels"]), 1)
        self.refused("replay", "a.log", "--save", "17=one.ini", saying="no bytes")
        self.write("b.log", sample("model_test.log").replace("xb=16", "xb=0"))
        self.refused("replay", "b.log", "--save", "10=one.ini", saying="no bytes")

    def test_a_refused_replay_keeps_files(self):
        log, kept = self.write("a.log", sample("qemu.log")), self.write("kept", "kept")
        self.refused("replay", log, "--annotate", kept, "--save", "13=new", saying="line 12")
        self.refused("replay", log, "--save", "12=a.log", saying="would be lost")
        self.refused("replay", kept, "--annotate", "-", saying="no transfer")
        self.refused("replay", log, "--annotate", "-", "--json", saying="name a file")
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["a.log", "kept"])
        self.assertEqual((kept.read_text(), log.read_text()), ("kept", sample("qemu.log")))

    def test_the_text_names_the_line(self):
        self.write("a.log", sample("qemu.log").replace("0x11000100", "0x11000110"))
        self.assertIn("a.log:19: the end pointer is 0x11000110 in the log and 0x11000100 in the "
                      "simulator", self.edmacsim("replay", "a.log", status=1).stdout)


class Streaming(ReplayTest):
    def start(self, *options):
        process = subprocess.Popen([EDMACSIM, "replay", "-", *options], cwd=self.folder,
                                   stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def feed(self, process, megabytes):
        """More than a pipe holds, so the program is reading by the time this returns."""
        process.stdin.write(b"[GPIO] [0xC0220134] <- 0x46: an unrelated line\n" * 21000 * megabytes)
        process.stdin.flush()

    def test_memory_does_not_grow_with_unrelated_lines(self):
        if not sys.platform.startswith("linux"):
            self.skipTest("needs /proc")
        process = self.start()
        peaks_kib = []
        for megabytes in 1, 20:
            self.feed(process, megabytes)
            with open(f"/proc/{process.pid}/status") as status:
                peaks_kib.append(int(re.search(r"VmHWM:\s*(\d+)", status.read())[1]))
        self.assertIn(b"2 match", process.communicate(sample("qemu.log").encode())[0])
        self.assertLess(peaks_kib[1] - peaks_kib[0], 512)

    def interrupt(self, process):
        time.sleep(0.2)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(60), 130)
        self.assertIn(b"interrupted", process.stdout.read())

    def test_ctrl_c_while_a_pipe_is_quiet(self):
        process = self.start("--annotate", "half.log")
        self.feed(process, 1)
        self.interrupt(process)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_ctrl_c_while_simulating(self):
        process, trace = self.start(), Trace()
        for n in range(20):
            trace.program(8, 2 * n, 32768, 16383, -32768, flags=0)
            trace.start(8)
        self.feed(process, 1)
        process.stdin.write(bytes(trace))
        process.stdin.close()
        self.interrupt(process)
