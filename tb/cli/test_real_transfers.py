"""What was seen on cameras, seen again in the co-simulation."""

import csv
import itertools

from harness import SHARED_DATA, CommandTest, needs_shared_data
from real_transfers import REAL_TRANSFERS

DESTINATION = 0x08000000
LINE = 3276


def copied(count):
    return [("copied", count * LINE)]


def runs(count, skip):
    return (copied(1) + [("skipped", skip)]) * count


def joined(pattern):
    merged = [(kind, sum(size for _, size in group))
              for kind, group in itertools.groupby(pattern, lambda run: run[0])]
    return merged[:-1] if merged[-1][0] == "skipped" else merged


class RealTransfers(CommandTest):
    def check_mode(self, mode):
        for geometry, size, end_offset in REAL_TRANSFERS:
            with self.subTest(geometry):
                report = self.json("run", "--write", geometry, "--mode", mode)
                channel, = report["channels"]
                self.assertEqual((report["result"], channel["bytes"], channel["end_address"]),
                                 ("pass", size, DESTINATION + end_offset))

    def test_16_byte_mode(self):
        self.check_mode(16)

    def test_8_byte_mode(self):
        self.check_mode(8)

    def test_4_byte_mode(self):
        self.check_mode(4)

    def test_2_byte_mode(self):
        self.check_mode(2)

    @needs_shared_data
    def test_the_table_holds_every_known_transfer(self):
        with open(SHARED_DATA / "transfers.csv") as file:
            rows = [list(row.items())[2:] for row in csv.DictReader(file)]
        known = [(",".join(f"{name}={value}" for name, value in row[:-2] if value != "0"),
                  int(row[-2][1]), int(row[-1][1])) for row in rows]
        self.assertEqual(REAL_TRANSFERS, known)


class SkipPatterns(CommandTest):
    """Copies zeros over ones, and reads the runs back as they were read on a 5D3."""

    def runs_in_memory(self, fields):
        span = 3600000
        self.write("zeros", bytes(span))
        self.write("ones", b"\1" * span)
        self.edmacsim("run", "--read", f"xb={LINE},yb=1055",
                      "--write", f"xa={LINE},xb={LINE},xn=10,{fields}",
                      "--load", "0x02000000=zeros", "--load", f"{DESTINATION}=ones",
                      "--dump", f"{DESTINATION}+{span}=after")
        after = (self.folder / "after").read_bytes()
        return joined((["copied", "skipped"][byte], len(list(group)))
                      for byte, group in itertools.groupby(after))

    def test_one_row(self):
        self.assertEqual(self.runs_in_memory("yb=95,off1b=100"),
                         joined(copied(961) + [("skipped", 100)] + runs(95, 100)))

    def test_four_rows(self):
        skip = [("skipped", 100)]
        expected = (copied(291) + skip + runs(27, 100) + 2 * (copied(292) + skip + runs(27, 100))
                    + copied(92) + skip + runs(8, 100))
        self.assertEqual(self.runs_in_memory("yn=3,ya=28,yb=8,off1b=100"), joined(expected))

    def test_four_rows_with_both_skips(self):
        def row(lines):
            return 10 * (runs(lines, 44) + copied(1)) + runs(lines, 100) + copied(1)

        self.assertEqual(self.runs_in_memory("yn=3,ya=28,yb=8,off1b=100,off1a=44"),
                         joined(3 * row(28) + row(8)))
