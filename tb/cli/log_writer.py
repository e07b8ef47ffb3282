"""For the tests of replay: small logs from the documented register map, and their reports."""

import re
from pathlib import Path

from harness import CommandTest

LOGS = Path(__file__).parent / "logs"

CONTROL, FLAGS, ADDRESS, YN_XN, YB_XB, YA_XA = 0x00, 0x04, 0x08, 0x0C, 0x10, 0x14
OFF1B, OFF2B, OFF1A, OFF2A, OFF3, REASON, ABORT = 0x18, 0x1C, 0x20, 0x24, 0x28, 0x30, 0x34


def sample(name):
    return (LOGS / name).read_text()


def register(channel, offset):
    return (0xC0F04000, 0xC0F26000, 0xC0F30000)[channel // 16] + 0x100 * (channel % 16) + offset


class Trace:
    """An io_trace log. Each method adds lines, and gives the number of the last."""

    def __init__(self):
        self.lines = []

    def __bytes__(self):
        return "".join(line + "\n" for line in self.lines).encode()

    def add(self, line):
        self.lines.append(line)
        return len(self.lines)

    def access(self, address, arrow, value):
        return self.add(f" 1.234.567  Evf:ff123456:MMIO : [0x{address:08X}] {arrow} "
                        f"0x{value & 0xFFFFFFFF:08X}")

    def write(self, channel, offset, value):
        return self.access(register(channel, offset), "<-", value)

    def read(self, channel, offset, value):
        return self.access(register(channel, offset), "->", value)

    def join_copy(self):
        """Read channel 25 to write channel 17, through connection 6."""
        self.access(0xC0F05200, "<-", 6)
        self.access(0xC0F05038, "<-", 7)

    def program(self, channel, address, xb, yb, off1b=0, flags=0x40001000):
        for offset, value in (FLAGS, flags), (ADDRESS, address), (YB_XB, yb << 16 | xb):
            self.write(channel, offset, value)
        return self.write(channel, OFF1B, off1b)

    def start(self, channel):
        return self.write(channel, CONTROL, 1)

    def done(self, channel, pointer):
        self.read(channel, REASON, 2)
        return self.read(channel, ADDRESS, pointer)


def column(report, key):
    return [transfer.get(key) for transfer in report["transfers"]]


def differing_lines(report):
    return [difference["line"] for differences in column(report, "differences")
            for difference in differences]


def fields(transfer):
    return {name: value for name, value in transfer["geometry"].items() if value}


class ReplayTest(CommandTest):
    def replay(self, log, *options, **keywords):
        log = log.encode("latin-1") if isinstance(log, str) else bytes(log)
        return self.json("replay", "-", *options, stdin=log, **keywords)

    def check_changed_digits(self, log, pattern, count):
        """Each match of the pattern ends with a digit. Changing it must be found, on its line."""
        found = list(re.finditer(pattern, log))
        self.assertEqual(len(found), count)
        for match in found:
            at = match.end() - 1
            changed = log[:at] + ("2" if log[at] != "2" else "4") + log[at + 1:]
            with self.subTest(match[0]):
                self.assertEqual(differing_lines(self.replay(changed, status=1)),
                                 [log.count("\n", 0, at) + 1])
