"""replay on logs of the firmware's calls, on the notation, and on other cameras' logs."""

import re

from harness import SHARED_DATA, needs_shared_data, warning_codes
from log_writer import LOGS, ReplayTest, column, differing_lines, fields, sample

PREFIX = " 1.234.567        Evf:ff100000:00:00: "


def spy(*messages):
    return "".join(PREFIX + (f"*** {each}, from ff100010" if "EDmac" in each else f"    {each}")
                   + "\n" for each in messages)


def qemu(notation, size, end, flags="0x20000000", connection="<3>"):
    return (f"[EDMAC#25] Starting transfer from 0x1000 to {connection}, {notation}, flags={flags}\n"
            f"[EDMAC#25] {size} bytes read from 1000-{0x1000 + end:X}.\n")


class Notation(ReplayTest):
    STRIPS = "((64, skip 192) x 9, 64, skip -2304) x 3, (64, skip 192) x 10"

    def test_a_pointer_decides_between_two_readings(self):
        report = self.replay(qemu(self.STRIPS, 2560, 2560) + qemu(self.STRIPS, 2560, 2752))
        self.assertEqual([each["off3"] for each in column(report, "geometry")], [0, 192])
        self.assertEqual((report["match"], column(report, "other_end_address")), (2, [None] * 2))

    def test_without_a_pointer_the_end_is_uncertain(self):
        start = qemu(self.STRIPS, 0, 0).splitlines(True)[0]
        [transfer] = self.replay(start)["transfers"]
        self.assertEqual((transfer["end_address"], transfer["other_end_address"]),
                         (0x1000 + 2560, 0x1000 + 2752))
        self.assertIn("uncertain", self.edmacsim("replay", "-", stdin=start.encode()).stdout)

    def test_a_pointer_that_no_reading_fits_differs(self):
        [transfer] = self.replay(qemu(self.STRIPS, 2560, 2562), status=1)["transfers"]
        self.assertIn("0x00001a00 and 0x00001ac0", transfer["differences"][0]["message"])

    def test_a_short_last_row_has_one_reading(self):
        rows = "(64x6, (64, skip 16) x 5, 64) x 2,\n  64x3, (64, skip 16) x 3"
        self.assertEqual(self.replay(qemu(rows, 1920, 2112))["match"], 1)
        self.replay(qemu(rows, 1920, 2128), status=1)

    def test_explain_takes_the_lines_that_hold_a_notation(self):
        for line, mode in (
                (PREFIX + "    addr 1000, ptr 1000, size (64, skip 8) x 4, flags 40000000", 4),
                ("EDMAC#8: addr=0x1000 conn=6 cbr=0 name='''''' size='''(64, skip 8) x 4'''", 16)):
            report = self.json("explain", line)
            self.assertEqual([report[key] for key in ("end_address", "other_end_address", "mode")],
                             [0x1118, 0x1120, mode])
            self.refused("explain", line + "\n" + line, saying="more than one")

    def test_numbers_as_programmers_type_them(self):
        for skip, off1b in ("0x10", 16), ("-0X1e", -30):
            self.assertEqual(fields(self.json("explain", f"(720, skip {skip}) x 480")),
                             {"xb": 720, "yb": 479, "off1b": off1b})
        for text, doubted in (("(1920, skip 64*2) x 1080", True), ("720x1,080", True),
                              ("720, skip 240 x 480", False), ("720,360", False)):
            codes = warning_codes(self.json("explain", text))
            self.assertEqual("ambiguous-number" in codes, doubted)

    def test_the_registers_outrank_the_notation(self):
        self.replay(sample("qemu.log").replace("10000160", "10000180"), status=1)

    def test_older_builds_and_high_connections(self):
        report = self.replay(qemu("64x2", 128, 128, connection="conn #54"))
        self.assertEqual((column(report, "connection"), report["match"]), ([54], 1))

    @needs_shared_data
    def test_the_formatters_own_output(self):
        log = (SHARED_DATA / "qemu-notation.log").read_text()
        self.assertEqual(column(self.replay(log), "verdict"), ["match"] * 120)
        later = re.sub(r"(?<=-)\w+(?=\.)", lambda end: f"{int(end[0], 16) + 2:X}", log)
        [spared] = [each for each in self.replay(later, status=1)["transfers"]
                    if each["verdict"] != "differs"]
        self.assertEqual(spared["geometry"]["off3"], 2, "its other reading ends 2 bytes later")
        report = self.replay(log.replace("-4400B2A", "-4400B2C"), status=1)
        self.assertEqual((report["match"], differing_lines(report)), (119, [2]))


class UnknownModes(ReplayTest):
    def test_qemu_loses_the_mode_before_digic_5(self):
        for flags in "0x1000", "0x0", "0xF8000000":
            report = self.replay(qemu("642x101", 64842, 64842, flags), "--camera", "60d")
            self.assertEqual((column(report, "mode"), column(report, "flags")), ([None], [None]))
            [warning] = report["warnings"]
            self.assertEqual(warning["code"], "never-stops")
            self.assertIn("In 4-byte mode, 64842 bytes", warning["message"])
        self.assertEqual(column(self.replay(qemu("64x2", 128, 128, "0x1000")), "mode"), [8])

    def test_only_the_modes_that_would_not_stop_are_named(self):
        for width, modes in (32, []), (36, ["In 16-byte"]), (34, ["In 8- or 16-byte"]):
            report = self.replay(spy("StartEDmac(0x1, 0x0)", f"addr 1000, size {width}x2"))
            self.assertEqual(re.findall("In .*?byte", str(report["warnings"])), modes)

    def test_a_guess_is_never_given_as_the_reason(self):
        log = spy("ConnectWriteEDmac(0x1, 0x6)", "ConnectReadEDmac(0x8, 0x6)",
                  "StartEDmac(0x1, 0x0)", "addr 1000, size 32x2",
                  "StartEDmac(0x8, 0x0)", "addr 2000, size 34x2")
        self.assertEqual(sorted(warning_codes(self.replay(log))), ["never-stops", "unequal-words"])


class Starts(ReplayTest):
    SET_UP = "SetEDmac(18, 0x4000, 0x1f0000, 0x20000000)\n{ 0x0 32x9 0x0 0 0 0 0 0 }\n"

    def test_with_starts_in_the_log_a_set_up_is_none(self):
        other = self.SET_UP.replace("(18", "(5")
        report = self.replay(other + self.SET_UP + "StartEDmac(18, 2)\n" * 3 + other)
        self.assertEqual((column(report, "channel"), column(report, "line")), ([18] * 3, [5, 6, 7]))
        self.assertEqual(column(report, "bytes"), [320] * 3)
        self.assertEqual(column(report, "address"), [0x4000, None, None])

    def test_without_them_a_set_up_counts_and_is_marked(self):
        self.assertEqual(column(self.replay(self.SET_UP), "start_unseen"), [True])

    def test_a_start_that_qemu_tells_of_too_counts_once(self):
        log = self.SET_UP + "StartEDmac(18, 2)\n[EDMAC#18] 320 bytes written to 4000-4140.\n"
        self.assertEqual(column(self.replay(log), "verdict"), ["match"])

    def test_edmaclog_joins_a_copy(self):
        log = ("ConnectWriteEDMAC, LR: ff001000, chan: 11, dev: 6, time: 1\n"
               "ConnectReadEDMAC, LR: ff001000, chan: a, dev: 6, time: 1\n"
               + sample("edmaclog.log").replace("20, ya: 0, xb: 10, yb: 0, xn: 3",
                                                "0, ya: 0, xb: 720, yb: 479, xn: 0"))
        report = self.replay(log)
        self.assertEqual((column(report, "connection"), column(report, "partner_line")),
                         ([6, 6], [10, 9]))
        self.assertEqual(report["warnings"], [])

    def test_a_size_that_never_came_is_not_the_old_one(self):
        log = sample("edmaclog_digic7.log").replace("SetSize, edmac_info == NULL\n", "")
        self.assertEqual(column(self.replay(log, "--camera", "200d"), "bytes")[-1], 0)

    def test_the_sizes_of_two_tasks_are_not_mixed_up(self):
        call = "SetSize, LR: e0001000, chan: {}, time: 1\n".format
        size = "SetSize, xa: 0, ya: 0, xb: {}, yb: 1, xn: 0, yn: 0\n".format
        start = "StartEDMAC, LR: e0001000, chan: 2, time: 1\n"
        for rest, expected in (size(16) + size(32) + start, 0), (size(32) + start + size(16), 64):
            report = self.replay(call(1) + call(2) + rest, "--camera", "200d")
            self.assertEqual(column(report, "bytes"), [expected])
            self.assertIn("which channel the size on line", report["warnings"][0]["message"])


class DmSpy(ReplayTest):
    def test_calls_sizes_and_an_interrupt(self):
        report = self.replay(sample("dm_spy.log"))
        self.assertEqual(column(report, "line"), [6, 9, 13])
        self.assertEqual(column(report, "partner_line"), [9, 6, None])
        self.assertEqual(column(report, "address"), [0x8800000, 0x4400000, 0x5000000])
        self.assertEqual(column(report, "mode"), [16, 16, None])
        self.assertEqual(column(report, "bytes"), [640, 640, 0])
        self.assertEqual(column(report, "verdict"), ["unchecked", "match", "unchecked"])
        self.assertEqual(fields(report["transfers"][1]),
                         {"xb": 64, "yb": 9, "off1b": 16, "off3": 16})
        self.assertEqual(warning_codes(report), ["incomplete"])
        wrong = sample("dm_spy.log").replace("04400320", "04400322")
        self.assertEqual(differing_lines(self.replay(wrong, status=1)), [12])

    def test_an_argument_that_is_printed_as_text_is_unknown(self):
        report = self.replay(spy('SetEDmac(0x1, &"one", 0x100, "two")', "size 32x2",
                                 'SetEDmac(0x2, 0x1000, 0x0, 0xff000000 "name")'))
        self.assertEqual((column(report, "address"), column(report, "flags")),
                         ([None, 0x1000], [None, 0xFF000000]))
        self.assertEqual(column(report, "bytes"), [64, 0])

    def test_a_restart_shows_where_the_transfer_before_ended(self):
        start = "StartEDmac(0x1, 0x0)"
        report = self.replay(spy(start, "addr 40001000, ptr 1000, size (32, skip 8) x 2",
                                 start, "addr 40001000, ptr 1048, size (32, skip 8) x 2"))
        self.assertEqual(column(report, "verdict"), ["match", "unchecked"])
        self.assertEqual(column(report, "address"), [0x40001000, 0x40001048])

    def test_the_size_at_the_start_outranks_an_older_one(self):
        start = "StartEDmac(0x1, 0x0)"
        report = self.replay(spy(start, "addr 1000, size 64x32", start, "addr 2000, size 32x64"))
        self.assertEqual(column(report, "notation"), ["64x32", "32x64"])

    def test_interrupts_alone_show_transfers(self):
        interrupt = "".join(sample("dm_spy.log").splitlines(True)[10:12])
        self.assertEqual(column(self.replay(interrupt * 2), "verdict"), ["match"] * 2)

    def outcome(self, *messages):
        """A number is the pointer at an interrupt. The transfer runs from 0x1000 to 0x1048."""
        log = ""
        for each in messages:
            address, pointer = each if isinstance(each, tuple) else (0x1000, each)
            log += spy(each) if isinstance(each, str) else (
                f">>> INT-59h EDMAC#1 ff100070(1)\n    addr {address:08x}, ptr {pointer:08x}, "
                "size (32, skip 8) x 2, flags 20000000\n")
        report = self.replay(log)
        return column(report, "verdict"), warning_codes(report)

    def test_a_pointer_that_does_not_fit_is_never_dropped(self):
        start = "StartEDmac(0x1, 0x0)", "addr 1000, ptr 1000, size (32, skip 8) x 2"
        restart = start[0], start[1].replace("ptr 1000", "ptr 104a")
        self.assertEqual(self.outcome(0x1048, 0x104A, 0x1048),
                         (["match", "unchecked", "match"], ["lost-track"]))
        self.assertEqual(self.outcome(*start, start[1]), (["unchecked"], ["incomplete"]))
        self.assertEqual(self.outcome(*start, 0x1048, 0x1048), (["match"], []))
        self.assertEqual(self.outcome(*start, 0x1048, 0x104A), (["match"], ["lost-track"]))
        self.assertEqual(self.outcome(*start, *restart), (["unchecked"] * 2, ["lost-track"]))

    def test_the_next_transfer_may_be_set_up_before_the_interrupt(self):
        first = "SetEDmac(0x1, 0x1000, 0x100, 0x20000000)", "size (32, skip 8) x 2"
        second, start = "SetEDmac(0x1, 0x9000, 0x0, 0x20000000)", "StartEDmac(0x1, 0x0)"
        self.assertEqual(self.outcome(*first, second, (0x9000, 0x1048), (0x9000, 0x9048)),
                         (["match"] * 2, []))
        self.assertEqual(self.outcome(*first, start, second, (0x9000, 0x1048)), (["match"], []))
        self.assertEqual(self.outcome(*first, start, second, (0x9000, 0x104A)),
                         (["unchecked"], ["lost-track"]))
        self.assertEqual(self.outcome(*first, start, (0x9000, 0x1048)), (["match"], []))

    def test_a_stand_in_address_proves_no_bus_error(self):
        far = "size 64, skip 134217000, 64"
        self.replay(spy('SetEDmac(0x1, "text", 0x100, 0x0)', far), "--camera", "1100d")
        self.replay(spy("SetEDmac(0x1, 0x1000, 0x100, 0x0)", far), "--camera", "1100d", status=1)

    def test_a_last_line_without_a_newline_keeps_its_flags(self):
        interrupt = "".join(sample("dm_spy.log").splitlines(True)[10:12])
        self.assertEqual(self.replay(interrupt.rstrip()), self.replay(interrupt))

    def test_with_io_trace_each_transfer_counts_once(self):
        log = spy("StartEDmac(0x1, 0x0)", "addr 1000, ptr 1000, size (32, skip 8) x 2")
        log += "[0xC0F04100] <- 0x00000001\n[0xC0F04108] -> 0x00001050\n"
        self.assertEqual(column(self.replay(log), "verdict"), ["match"])

    def test_damage_is_named_and_not_misread(self):
        for whole, damaged in (("0x4400000,", "0x44O0000,"), ("ptr 88", "ptr z8"),
                               ("  (16, skip 6) x 3, 16, skip 10\n", ""), ("x 9,", "x 9?")):
            report = self.replay(sample("dm_spy.log").replace(whole, damaged))
            self.assertIn("unreadable", warning_codes(report), damaged)
        cut = spy("StartEDmac(0x1, 0x0)", "addr 1000, size 64x32")[:-2]
        self.assertEqual(warning_codes(self.replay(cut)), ["cut-off"])


class Cameras(ReplayTest):
    NOT_FROM = "this log is not from that camera"

    def test_digic_7_takes_directions_from_the_log(self):
        report = self.replay(sample("edmaclog_digic7.log"), "--camera", "200d")
        self.assertEqual(column(report, "channel"), [33, 9, 50, 50])
        self.assertEqual(column(report, "direction"), ["read", "write", None, None])
        self.assertEqual(column(report, "connection"), [6, 69, None, None])
        self.assertEqual(column(report, "bytes"), [640, 198, 640, 640])
        self.assertEqual(column(report, "time_ns"), [None] * 4)
        self.assertEqual(warning_codes(report), ["never-stops"])
        self.refused("replay", LOGS / "edmaclog_digic7.log", "--camera", "200d",
                     "--save", "5=a.ini", saying="cannot be simulated")

    def test_digic_8_has_directions_and_no_flags(self):
        log = spy("SetEDmac(0x26, 0x1000, 0x100, 0x1)", "SetEDmac(0x27, 0x1000, 0x100, 0x1)")
        report = self.replay(log, "--camera", "m50")
        self.assertEqual((column(report, "direction"), column(report, "mode")),
                         (["write", "read"], [None, None]))

    def test_each_sign_of_another_camera(self):
        for log, camera, sign in (
                (sample("edmaclog_digic7.log"), "5d3", "ROM of DIGIC 7"),
                (sample("edmaclog_digic7.log"), "m50", "channel 33 as a read channel"),
                (spy("ConnectWriteEDmac(0x9, 0x3)"), "5d3", "channel 9 as a write channel"),
                (spy("StartEDmac(0x32, 0x0)"), "5d3", "no channel 50"),
                (spy("StartEDmac(0x35, 0x0)"), "200d", "no channel 53"),
                ("[0xD0004208] <- 0x4000000\n", "5d3", "DIGIC 6 or 7"),
                ("[0xD0404050] <- 0x10040\n", "200d", "DIGIC 8"),
                ("[0xC0F04208] <- 0x4000000\n", "80d", "DIGIC 3 to 5"),
                (qemu("64x2", 128, 128), "80d", "qemu-eos"),
                (sample("model_test.log"), "80d", "model test")):
            self.refused("replay", "-", "--camera", camera, stdin=log.encode(),
                         saying=[self.NOT_FROM, sign, "--camera"])
        report = self.replay(qemu("64x2", 128, 128), "--camera", "60d")
        self.assertEqual(warning_codes(report), ["other-camera"])

    def test_register_writes_of_digic_6_cannot_be_followed(self):
        self.refused("replay", "-", "--camera", "80d", stdin=b"[0xD0004200] <- 0x1\n",
                     saying=["DIGIC 6 or 7", "edmaclog"])

    def test_the_model_test_fits_a_small_ram(self):
        case = sample("model_test.log").split("\n\n")[1]
        self.assertEqual(self.replay(case, "--camera", "1100d")["match"], 1)
