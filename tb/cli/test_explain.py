"""`edmacsim explain`: its figures, its warnings and its plot."""

import random
import re
from collections import Counter
from xml.etree import ElementTree

from harness import CommandTest, warning_codes
from real_transfers import MAGIC_LANTERN, REAL_TRANSFERS

FIELDS = "xa xb xn ya yb yn off1a off1b off2a off2b off3".split()
LARGEST = ("xa=65534,xb=65534,xn=8191,ya=4095,yb=32767,yn=4095,off1a=262142,off1b=-262144,"
           "off2a=0x7FFFFFFE,off2b=0x80000000,off3=0x7FFFFFFE")
SVG = "{http://www.w3.org/2000/svg}"
REPEAT_COLOUR = "#8a1c24"


def walk(xa, xb, xn, ya, yb, yn, off1a, off1b, off2a, off2b, off3):
    """The offset of every byte, and the end offset."""
    offsets, at = [], 0
    for row in range(yn + 1):
        for tile in range(xn + 1):
            width, skip, last_skip = (xb, off1b, off3) if tile == xn else \
                (xa, off1a, off2b if row == yn else off2a)
            for lines_left in range(yb if row == yn else ya, -1, -1):
                offsets += range(at, at + width)
                at += width + (skip if lines_left else last_skip)
    return offsets, at


def random_geometry(dice):
    return {name: 2 * dice.randint(-6, 6) if "off" in name else
            2 * dice.randint(1, 5) if name in ("xa", "xb") else dice.randint(0, 2)
            for name in FIELDS}


def spelled(geometry):
    return ",".join(f"{name}={value}" for name, value in geometry.items())


class Figures(CommandTest):
    def test_a_crop(self):
        self.assertEqual(self.json("explain", "xb=720,yb=479,off1b=240", "--addr", "0x44000080"), {
            "bytes": 345600, "lines": 480, "mode": 16, "notation": "(720, skip 240) x 480",
            "low": 0x44000080, "high": 0x44000080 + 460560, "end_address": 0x44000080 + 460560,
            "geometry": dict.fromkeys(FIELDS, 0) | {"xb": 720, "yb": 479, "off1b": 240},
            "registers": {"flags": 0x40001000, "address": 0x44000080, "yn|xn": 0, "ya|xa": 0,
                          "yb|xb": 0x01DF02D0, "off1a": 0, "off1b": 240, "off2a": 0, "off2b": 0,
                          "off3": 0},
            "assumed": [], "warnings": [],
        })

    def test_real_transfers(self):
        for geometry, size, end_offset in REAL_TRANSFERS:
            report = self.json("explain", geometry)
            self.assertEqual((report["bytes"], report["end_address"]), (size, end_offset), geometry)

    def test_random_geometries_and_their_notation(self):
        dice = random.Random(2)
        for _ in range(40):
            geometry, start = random_geometry(dice), dice.choice([0, 0x1000, 0xFFFFFFF0])
            offsets, end = walk(**geometry)
            report = self.json("explain", spelled(geometry), "--addr", start)
            self.assertEqual(
                [report[key] for key in ("bytes", "low", "high", "end_address")],
                [len(offsets), start + min(offsets), start + max(offsets) + 1,
                 (start + end) % 2**32], geometry)
            read_back = self.json("explain", report["notation"])["geometry"]
            self.assertEqual(walk(**read_back)[0], offsets, report["notation"])

    def test_the_largest_geometry_is_not_walked(self):
        report = self.json("explain", LARGEST, "--plot", "plot.svg")
        lines = 8192 * (4095 * 4096 + 32768)
        self.assertEqual((report["lines"], report["bytes"]), (lines, lines * 65534))
        self.assertLess((self.folder / "plot.svg").stat().st_size, 300_000)

    def test_text(self):
        text = self.edmacsim("explain", "xb=16,yb=3,off1b=-48").stdout
        for line in ["moves     64 bytes in 4 lines", "touches   -0x00000060 to 0x0000000f",
                     "ends at   0xffffffb0 (start -80)", "0x18    off1b     0xffffffd0"]:
            self.assertIn(line, text)
        self.assertNotIn("warning", text)

    def test_modes(self):
        for options, mode in [("", 16), ("--camera 60D", 4), ("--mode 8", 8), ("--flags 0x1000", 8),
                              ("--flags 0x40001000 --camera 40d", 4), ("--flags 0x20000000", 2)]:
            self.assertEqual(self.json("explain", "xb=16,yb=1", *options.split())["mode"], mode)
        self.refused("explain", "xb=16,yb=1", "--mode", 3, saying="2, 4, 8 or 16")
        self.refused("explain", "xb=16,yb=1", "--addr", "1<<32", saying="--addr")
        self.refused("explain", "xb=16,yb=1", "--buffer", "4096", saying="ADDRESS+LENGTH")


class Warnings(CommandTest):
    def test_each_names_its_consequence_and_a_safe_setting(self):
        for words, code, consequence, advice, safe_words in [
            ("xb=722,yb=2", "never-stops", "brick", "xb=720,yb=2,off1b=2", "{}"),
            ("xb=722,yb=3", "never-stops", "brick", "0x20001000", "xb=722,yb=3 --flags {}"),
            ("xb=1024", "single-line", "does not work", "xb=512,yb=1", "{}"),
            ("xa=3276,xn=1056", "zero-width", "extra line", "xa=3276,xb=3276,xn=1055", "{}"),
            ("xa=17,xb=2,xn=2,yb=7", "odd", "does not explain", "xa=16", "{},xb=2,xn=2,yb=7"),
            ("xb=16,yb=1 --addr 7", "odd", "does not explain", "0x00000006",
             "xb=16,yb=1 --addr {}"),
            ("xb=16,yb=1 --flags 0xC0001000", "one-transfer", "upsets", "0x40001000",
             "xb=16,yb=1 --flags {}"),
            ("xb=16,yb=1 --addr 0xC0000100", "high-address", "top bits are ignored", "0x00000100",
             "xb=16,yb=1 --addr {}"),
            ("xb=16,yb=1 --addr 0x0FFFFFF0 --camera 40d", "leaves-ram", "bus error", "0x0fffffe0",
             "xb=16,yb=1 --addr {} --camera 40d"),
            ("xb=16,yb=1,off1b=-32 --addr 0", "leaves-ram", "wraps", "0x00000010",
             "xb=16,yb=1,off1b=-32 --addr {}"),
            ("xb=16,yb=1 --addr 0x40000102 --buffer 0x100+32", "leaves-buffer", "corrupts",
             "0x00000100", "xb=16,yb=1 --addr {} --buffer 0x100+32"),
            ("xb=16,yb=1,off1b=-2", "self-overlap", "only the last write", "or 0",
             "xb=16,yb=1,off1b=-2 --read"),
        ]:
            with self.subTest(words):
                report = self.json("explain", *words.split())
                self.assertEqual(warning_codes(report), [code])
                self.assertRegex(report["warnings"][0]["message"], f"{consequence}.*{advice}")
                text = self.edmacsim("explain", *words.split(), "--strict", status=1).stdout
                self.assertIn(f"warning [{code}]", text)
                self.edmacsim("explain", *safe_words.format(advice).split(), "--strict")

    def test_the_advice_on_a_partial_word_is_not_a_single_line(self):
        message = self.json("explain", "xb=722")["warnings"][0]["message"]
        self.assertTrue(message.endswith("xb=360,yb=1"), message)

    def test_a_width_need_not_be_a_multiple_of_the_mode(self):
        for geometry in ["xb=2170,yb=975,off1b=90", MAGIC_LANTERN[3][0], "xa=32,xb=32,xn=1"]:
            self.edmacsim("explain", geometry, "--strict")


class Plots(CommandTest):
    def plot(self, geometry):
        self.edmacsim("explain", geometry, "--plot", "plot.svg")
        return ElementTree.parse(self.folder / "plot.svg").getroot()

    def texts(self, geometry):
        return [text.text for text in self.plot(geometry).iter(SVG + "text")]

    def test_a_small_map_shows_exactly_the_bytes_moved_and_repeated(self):
        dice, compared = random.Random(4), Counter()
        for _ in range(30):
            geometry = random_geometry(dice)
            root = self.plot(spelled(geometry))
            rows, pitch = map(int, re.search(r"into (\d+) rows? of (\d+)",
                                             "".join(root.itertext())).groups())
            if rows > 100 or pitch > 240:
                continue
            offsets = walk(**geometry)[0]
            drawn = {}
            for path in root.iter(SVG + "path"):
                for box in re.findall(r"M(\d+) (\d+)h(\d+)v(\d+)", path.get("d")):
                    x, y, width, height = map(int, box)
                    drawn |= {min(offsets) + row * pitch + column: path.get("fill") == REPEAT_COLOUR
                              for row in range(y, y + height) for column in range(x, x + width)}
            self.assertEqual(drawn, {at: uses > 1 for at, uses in Counter(offsets).items()},
                             geometry)
            compared.update(drawn.values())
        self.assertGreater(min(compared[True], compared[False]), 100)

    def test_tiles_are_numbered_and_skips_named(self):
        texts = self.texts("xa=32,xb=16,xn=2,ya=7,yb=3,yn=1,off1a=64,off1b=80,off2a=-672,"
                           "off2b=-288,off3=16")
        self.assertEqual([text for text in texts if text.isdigit()], list("123456"))
        self.assertIn("skip -288 after the tile's last line (off2b)", texts)

    def test_thousands_of_tiles_get_a_close_up(self):
        texts = self.texts("xa=32,xb=32,xn=63,ya=7,yb=7,yn=84,off1a=2016,off1b=2016,off2a=-14336,"
                           "off2b=-14336")
        self.assertEqual([int(text) for text in texts if text.isdigit()],
                         [64 * row + tile + 1 for row in range(3) for tile in range(12)])
