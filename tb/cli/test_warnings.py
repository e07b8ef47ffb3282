"""A mistake gets the same warning whether it is typed, logged or written to the library."""

import json
import os
import re
from typing import NamedTuple

from harness import BUILD, ROOT, CommandTest, warning_codes
from log_writer import (ABORT, ADDRESS, CONTROL, FLAGS, OFF1B, REASON, YA_XA, YB_XB, YN_XN, Trace)

PLAY_LOG = os.environ.get("PLAY_LOG", str(BUILD / "tb" / "cli" / "play_log"))
MODE_16, MODE_4 = 0x40001000, 0x40000000
XDMAC = 0xC0A10000
WRITE_ROUTES = {17: 0xC0F05200, 18: 0xC0F05204}


class Transfer(NamedTuple):
    channel: int = 17
    connection: int = 1
    address: int = 0x08000000
    flags: int = MODE_16
    xa: int = 0
    xb: int = 64
    xn: int = 0
    yb: int = 3
    off1b: int = 0

    def fields(self):
        return f"xa={self.xa},xb={self.xb},xn={self.xn},yb={self.yb},off1b={self.off1b}"

    def section(self):
        return (f"[channel {self.channel}]\nconnection = {self.connection}\n"
                f"address = {self.address:#x}\nflags = {self.flags:#x}\n"
                f"geometry = {self.fields()}\n")


READER = Transfer(25, 6, 0x02000000)
WRITER = Transfer(17, 6)


class Firmware(Trace):
    def route(self, transfer):
        if transfer.channel == 25:
            self.access(0xC0F05020 + 4 * transfer.connection, "<-", 7)
        else:
            self.access(WRITE_ROUTES[transfer.channel], "<-", transfer.connection)
        return self

    def begin(self, transfer):
        self.write(transfer.channel, YN_XN, transfer.xn)
        self.write(transfer.channel, YA_XA, transfer.xa)
        self.program(transfer.channel, transfer.address, transfer.xb, transfer.yb, transfer.off1b,
                     transfer.flags)
        return self.put(transfer.channel, CONTROL, 1)

    def run(self, *transfers):
        for transfer in transfers:
            self.route(transfer).begin(transfer)
        return self

    def put(self, channel, offset, value):
        self.write(channel, offset, value)
        return self

    def acknowledge(self, channel):
        self.read(channel, REASON, 2)
        return self

    def xdmac(self, *writes):
        for offset, value in writes:
            self.access(XDMAC + offset, "<-", value)
        return self

    def copy_by_xdmac(self, source, destination, count, control=0x20001):
        return self.xdmac((0, 1), (0x18, source), (0x1C, destination), (0x20, count), (8, control))

    def wait(self, channels=0):
        self.add(f"wait {channels}")
        return self


EVERYWHERE = {"explain", "run", "replay", "library"}
OF_COPIES = EVERYWHERE - {"explain"}
OF_REGISTERS = {"replay", "library"}  # a typed value that a register would change is refused

# The code, where it can apply, a phrase of its message, and the transfers.
MISTAKES = [
    ("never-stops", EVERYWHERE, "264 bytes is not a multiple", [Transfer(xb=66)]),
    ("single-line", EVERYWHERE, "one line", [Transfer(yb=0)]),
    ("zero-width", EVERYWHERE, "xb = 0", [Transfer(xa=64, xn=2, xb=0)]),
    ("odd", EVERYWHERE, "xa = 17 is odd", [Transfer(xa=17, xn=4)]),
    ("odd", EVERYWHERE, "0x08000001 is odd", [Transfer(address=0x08000001)]),
    ("odd", OF_REGISTERS, "xb = 65 is odd", [Transfer(xb=65)]),
    ("odd", OF_REGISTERS, "off1b = 33 is odd", [Transfer(off1b=33)]),
    ("masked", OF_REGISTERS, "holds -224288", [Transfer(off1b=300000)]),
    ("masked", OF_REGISTERS, "yb = 32771 does not fit", [Transfer(yb=32771)]),
    ("one-transfer", EVERYWHERE, "flag bit 31", [Transfer(flags=0xC0001000)]),
    ("high-address", EVERYWHERE, "would use 0x08000000", [Transfer(address=0x88000000)]),
    ("leaves-ram", EVERYWHERE, "past the end", [Transfer(address=0x1FFFFF80)]),
    ("self-overlap", EVERYWHERE, "0x08000020", [Transfer(off1b=-32)]),
    ("overlap", OF_COPIES, "0x02000080", [WRITER._replace(address=0x02000080), READER]),
    ("overlap", {"run", "library"}, "0x08000000", [Transfer(), Transfer(18, 2)]),
    ("unequal-widths", OF_COPIES, "loses", [WRITER._replace(flags=MODE_4, xb=16), READER]),
    ("unequal-words", OF_COPIES, "gives 16 words and the writer takes 20",
     [WRITER._replace(yb=4), READER]),
    ("unequal-words", OF_COPIES, "the reader never", [WRITER._replace(yb=2), READER]),
    ("no-partner", OF_REGISTERS, "no read channel", [WRITER]),
]
# Their messages end with advice that suits the way in.
OWN_WORDS = {("overlap", "0x08000000"), ("no-partner", "no read channel")}

LONG = Transfer(xb=4096, yb=15)

# Only the library knows when a channel is busy, and that it has seen every write.
DRIVER_BUGS = [
    ("unrouted", "write 6 to 0xc0f05200", Firmware().begin(WRITER).begin(READER).wait()),
    ("unrouted", "write 7 to 0xc0f05038", Firmware().begin(READER).wait()),
    ("unrouted", "one of the 64", Firmware().run(Transfer(connection=64)).wait()),
    ("no-address", "0xc0f26108", Firmware().route(LONG).put(17, FLAGS, MODE_16)
     .put(17, YB_XB, 1 << 16 | 64).put(17, CONTROL, 1).wait()),
    ("ignored-write", "address register", Firmware().run(LONG).put(17, ADDRESS, 0).wait()),
    ("ignored-write", "control register", Firmware().run(LONG).put(17, CONTROL, 1).wait()),
    ("ignored-write", "control register", Firmware().run(LONG).put(17, CONTROL, 0).wait()),
    ("ignored-write", "value 3", Firmware().run(LONG).put(17, ABORT, 1).wait()),
    ("ignored-write", "read only", Firmware().run(LONG).wait().put(17, REASON, 2)),
    ("ignored-write", "its connection", Firmware().run(LONG).route(WRITER).wait()),
    ("ignored-write", "not enabled", Firmware().xdmac((0x20, 64), (8, 0x20001)).wait()),
    ("ignored-write", "was busy", Firmware().copy_by_xdmac(0, 0x1000, 64).xdmac((0x18, 4)).wait()),
    ("stale-interrupt", "0xc0f26130", Firmware().run(LONG).wait().run(LONG).wait(1 << 17).wait()),
    ("overlap", "xdmac 0 was started while write channel 17 was busy",
     Firmware().run(LONG).copy_by_xdmac(0x0800FFFC, 0x1000, 64).wait()),
    ("overlap", "write channel 17 was started while xdmac 0 was busy",
     Firmware().copy_by_xdmac(0x1000, 0x47FFF004, 4096).run(LONG).wait()),
    ("unfinished", "write channel 17", Firmware().run(LONG)),
    ("unfinished", "xdmac 0", Firmware().copy_by_xdmac(0, 0x1000, 64)),
    ("unequal-words", "gives 16 words", Firmware().run(WRITER._replace(yb=4), READER).wait()
     .put(17, ABORT, 3).wait()),
    ("unequal-words", "leave 8 of its words", Firmware().run(WRITER._replace(yb=9), READER).wait()
     .run(READER).wait()),
]

SOUND_DRIVERS = {
    "a copy": Firmware().run(WRITER, READER).wait(),
    "the reader first": Firmware().run(READER, WRITER).wait(),
    "a write fed in two parts": Firmware().run(WRITER._replace(yb=7), READER).wait()
    .run(READER).wait(),
    "an aborted copy": Firmware().run(WRITER._replace(xb=4096), READER._replace(xb=4096))
    .put(17, ABORT, 3).put(25, ABORT, 3).wait(),
    "an abort at rest": Firmware().run(LONG).wait().put(17, ABORT, 3),
    "two frames": Firmware().run(LONG).wait(1 << 17).acknowledge(17).run(LONG).wait(1 << 17),
    "a start from the pointer": Firmware().run(LONG).wait().put(17, CONTROL, 1).wait(),
    "a value put right": Firmware().put(17, OFF1B, 300000).run(LONG).wait(),
    "the same route again": Firmware().run(LONG).route(LONG).wait(),
    "a flip": Firmware().run(Transfer(off1b=-128)).wait(),
    "an XDMAC beside a frame": Firmware().run(LONG).copy_by_xdmac(0x08010000, 0, 64).wait(),
    "an XDMAC after a frame": Firmware().run(LONG).wait().copy_by_xdmac(0x08000000, 0, 64).wait(),
    "a reset XDMAC": Firmware().copy_by_xdmac(0, 0x1000, 64).xdmac((0, 1 << 31)),
}

# The source, the destination, the count and the control word.
XDMAC_MISTAKES = [
    ("overlap", (0x1000, 0x1020, 64, 0x20001)),
    ("high-address", (0x80001000, 0x2000, 64, 0x20001)),
    ("leaves-ram", (0x1000, 0x1FFFFFE0, 64, 0x20001)),
    ("not-modelled", (0x1000, 0x2000, 66, 0x20001)),
    ("not-modelled", (0x1000, 0x2004, 64, 0x30001)),
]


def without_subject(message):
    return re.sub(r"^(line \d+: )?((read|write) channel \d+: )?", "", message)


class Warnings(CommandTest):
    def library(self, firmware):
        return json.loads(self.edmacsim(program=PLAY_LOG, stdin=bytes(firmware)).stdout)

    def through(self, way, transfers):
        firmware, first = Firmware().run(*transfers).wait(), transfers[0]
        if way == "library":
            return self.library(firmware)
        if way == "explain":
            return self.json(way, first.fields(), "--addr", hex(first.address),
                             "--flags", hex(first.flags))
        if way == "replay":
            return self.json(way, self.write("io.log", bytes(firmware)))
        self.write("s.ini", "".join(transfer.section() for transfer in transfers))
        words = {(t.xa * t.xn + t.xb) * (t.yb + 1) // (4 if t.flags == MODE_4 else 16)
                 for t in transfers}
        return self.json(way, "s.ini", status=int(len(words) > 1))

    def test_each_mistake_by_each_way_in(self):
        for code, ways, phrase, transfers in MISTAKES:
            messages = set()
            for way in sorted(ways):
                with self.subTest(code=code, phrase=phrase, way=way):
                    report = self.through(way, transfers)
                    self.assertEqual(warning_codes(report), [code])
                    self.assertIn(phrase, report["warnings"][0]["message"])
                    messages.add(without_subject(report["warnings"][0]["message"]))
            if (code, phrase) not in OWN_WORDS:
                self.assertEqual(len(messages), 1, messages)

    def test_a_sound_transfer_by_each_way_in(self):
        for way in EVERYWHERE:
            self.assertEqual(self.through(way, [Transfer()])["warnings"], [])

    def test_what_a_register_would_change_is_refused_when_typed(self):
        for code, ways, _, (transfer, *_) in MISTAKES:
            if ways == OF_REGISTERS and code != "no-partner":
                self.refused("explain", transfer.fields())
                self.refused("run", self.write("s.ini", transfer.section()))

    def test_the_xdmac_in_a_scenario_and_in_the_library(self):
        for code, values in XDMAC_MISTAKES:
            self.write("s.ini", "[xdmac 0]\nsource = {:#x}\ndestination = {:#x}\nbytes = {}\n"
                                "control = {:#x}\n".format(*values))
            report = self.library(Firmware().copy_by_xdmac(*values).wait())
            self.assertEqual(warning_codes(report), [code])
            self.assertEqual(report["warnings"], self.json("run", "s.ini")["warnings"])

    def test_driver_bugs(self):
        for code, phrase, firmware in DRIVER_BUGS:
            with self.subTest(code=code, phrase=phrase):
                report = self.library(firmware)
                self.assertEqual(set(warning_codes(report)), {code})
                self.assertIn(phrase, report["warnings"][0]["message"])

    def test_sound_drivers(self):
        for name, firmware in SOUND_DRIVERS.items():
            report = self.library(firmware)
            self.assertEqual((report["result"], report["warnings"]), ("pass", []), name)

    def test_many_warnings_of_one_kind_do_not_hide_another(self):
        for repeats in 62, 63, 64, 200:
            firmware = Firmware()
            for number in range(repeats):
                firmware.run(Transfer(address=2 * number + 1)).wait()
            firmware.run(Transfer(xb=66)).wait().run(Transfer(yb=0)).wait()
            self.assertEqual(set(warning_codes(self.library(firmware))),
                             {"odd", "never-stops", "single-line"} |
                             ({"more"} if repeats > 62 else set()))

    def test_the_tables_hold_each_warning_of_the_manual(self):
        def documented(page, heading):
            section = (ROOT / "docs" / page).read_text().split(heading + "\n")[1].split("\n## ")[0]
            return set(re.findall(r"^\| `([a-z-]+)` \|", section, re.MULTILINE))

        of_one_option = {"leaves-buffer", "mode-changed", "wide-xa"}
        self.assertEqual(documented("transfer-model.md", "## Warnings") - of_one_option |
                         documented("library.md", "### Driver bugs"),
                         {row[0] for row in MISTAKES + DRIVER_BUGS})
