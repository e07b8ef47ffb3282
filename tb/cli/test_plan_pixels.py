"""`edmacsim plan --format`. Each job is done again here, on the pixels of a picture."""

import random
import re
import shlex
import subprocess

from harness import EDMACSIM, CommandTest
from pictures import GREY, png, read_png

SOURCE, DESTINATION = 0x02000000, 0x08000000
WIDTH, HEIGHT = 96, 40
X, Y, CUT_WIDTH, CUT_HEIGHT = 24, 6, 48, 24
RECTANGLE = f"--pitch {WIDTH}px --x {X}px --y {Y} --width {CUT_WIDTH}px --height {CUT_HEIGHT}"


def fields(geometry):
    return ",".join(f"{name}={value}" for name, value in geometry.items() if value)


def cut(rows):
    return [row[X:X + CUT_WIDTH] for row in rows[Y:Y + CUT_HEIGHT]]


def parted(rows, keep, every):
    return [rows[number] for number in sorted(range(len(rows)), key=lambda n: n % every // keep)]


OPERATIONS = {
    "crop": lambda rows: rows,
    "flip": lambda rows: rows[::-1],
    "deinterleave --keep 2 --every 4": lambda rows: parted(rows, 2, 4),
    "deinterleave --keep 4 --every 6": lambda rows: parted(rows, 4, 6),
    "skip --keep 2 --every 6": lambda rows: [row for n, row in enumerate(rows) if n % 6 < 2],
}


class Pictures(CommandTest):
    def copy(self, words, loaded_as, saved_as, planned_as=None):
        """Runs a plan on in.png. Gives the picture before the copy and the one after it."""
        plan = self.json("plan", *f"{words} {RECTANGLE}".split(), "--strict",
                         "--format", planned_as or loaded_as)
        size = f"{CUT_WIDTH}x{plan['packed']['yb'] + 1}"
        self.edmacsim("run", "--strict", "--load-image", f"{SOURCE}:{loaded_as}=in.png",
                      "--src", SOURCE + plan["start_offset"], "--read", fields(plan["geometry"]),
                      "--write", fields(plan["packed"]),
                      "--save-image", f"{SOURCE}:{saved_as}:{WIDTH}x{HEIGHT}=before.png",
                      "--save-image", f"{DESTINATION}:{saved_as}:{size}=after.png")
        return read_png(self.folder / "before.png"), read_png(self.folder / "after.png")

    def write_cells(self):
        """A picture with a random colour in each 2 x 2 cell, which raw keeps exactly."""
        dice = random.Random(1)
        cells = [[tuple(dice.randbytes(3)) for _ in range(WIDTH // 2)] for _ in range(HEIGHT // 2)]
        rows = [[cells[y // 2][x // 2] for x in range(WIDTH)] for y in range(HEIGHT)]
        self.write("in.png", png([[sample for pixel in row for sample in pixel] for row in rows]))
        return rows

    def test_an_overlay_has_the_pitch_at_which_it_is_loaded(self):
        plan = self.json("plan", "flip", "--format", "overlay", "--width", "720px", "--height", 4)
        self.assertEqual((plan["start_offset"], plan["geometry"]["off1b"]), (3 * 960, -720 - 960))

    def test_raw_keeps_its_colours(self):
        rows = self.write_cells()
        for name in "raw14", "raw12", "raw10":
            for words, operation in OPERATIONS.items():
                with self.subTest(f"{words} {name}"):
                    self.assertEqual(self.copy(words, name, name)[1], operation(cut(rows)))

    def test_raw_keeps_every_bit(self):
        dice = random.Random(2)
        for bits in 14, 12, 10:
            rows = [[dice.getrandbits(bits) for _ in range(WIDTH)] for _ in range(HEIGHT)]
            self.write("in.png", png([[v << 16 - bits for v in row] for row in rows], GREY, 16))
            in_pairs = {"flip": lambda lines: [lines[n ^ 1] for n in reversed(range(len(lines)))]}
            for words, operation in {**OPERATIONS, **in_pairs}.items():
                with self.subTest(f"{words} raw{bits}"):
                    after = self.copy(words, f"raw{bits}", f"bayer{bits}")[1]
                    self.assertEqual([[grey >> 16 - bits for grey, in row] for row in after],
                                     operation(cut(rows)))

    def test_uyvy_moves_single_lines(self):
        dice = random.Random(3)
        greys = [list(dice.randbytes(WIDTH)) for _ in range(HEIGHT)]
        fields_of_video = {"deinterleave --every 2": lambda rows: rows[::2] + rows[1::2]}
        for words, operation in {**OPERATIONS, **fields_of_video}.items():
            with self.subTest(words):
                self.write("in.png", png(greys, GREY))
                after = self.copy(words, "uyvy", "uyvy")[1]
                self.assertEqual(after, operation(cut([[(y,) for y in row] for row in greys])))
                # Loading rounds colours, so those are compared with the picture as it was loaded.
                self.write("in.png", png([list(dice.randbytes(3 * WIDTH)) for _ in range(HEIGHT)]))
                before, after = self.copy(words, "uyvy", "uyvy")
                self.assertEqual(after, operation(cut(before)))

    def test_a_plan_for_another_format_is_seen_to_fail(self):
        rows = self.write_cells()
        self.assertNotEqual(self.copy("flip", "raw12", "raw12", "raw14")[1], cut(rows)[::-1])


class Options(CommandTest):
    def plan(self, words):
        return self.json("plan", *words.split())

    def test_pixels_and_bytes_give_one_plan(self):
        for pixels in ["--pitch 2080px --x 144px --width 1920px --height 8",
                       "--pitch 3640 --x 252 --width 3360 --height 8px",
                       "--pitch 2080PX --x (2080-1792)/2px --width 3360 --height 8"]:
            plan = self.plan(f"crop --format raw14 {pixels}")
            self.assertEqual(
                (fields(plan["geometry"]), plan["start_offset"], fields(plan["packed"])),
                ("xb=3360,yb=7,off1b=280", 252, "xb=3360,yb=7"))

    def test_a_pitch_may_end_in_unused_bytes(self):
        plan = self.plan("crop --format raw12 --pitch 100 --width 64px --height 2")
        self.assertEqual(fields(plan["geometry"]), "xb=96,yb=1,off1b=4")

    def test_skipping_two_lines_of_three_keeps_the_bayer_order(self):
        plan = self.plan("skip --format raw14 --width 64px --height 12 --every 3")
        self.assertEqual(fields(plan["geometry"]), "xb=112,yb=3,off1b=224")

    def test_what_would_damage_the_picture_is_refused_and_mended(self):
        frame = "--pitch 2080px --height 48"
        for words, reason, offer in [
            (f"crop --format raw14 {frame} --x 146px --width 1920px", "8 pixels into 14 bytes",
             "--x 144px --width 1920px --height 48"),
            (f"crop --format raw14 {frame} --x 150px --width 1920px", "changes --x:", "--x 152px"),
            (f"crop --format raw14 {frame} --x 254 --width 3360", "is bytes", "--x 252 --width"),
            (f"crop --format raw12 {frame} --x 146px --width 1920px", "4 pixels into 6 bytes",
             "--x 144px"),
            (f"crop --format raw10 {frame} --width 1926px", "8 pixels into 10", "--width 1928px"),
            (f"crop --format uyvy {frame} --x 3px --width 64px", "2 pixels into 4", "--x 2px"),
            ("crop --format raw14 --pitch 128 --x 7px --width 66px --height 8", "--x 7px",
             "--pitch 128 --width 64px"),
            (f"crop --format raw14 {frame} --x 2px --y 29 --width 64px", "changes --x and --y:",
             "--y 28"),
            (f"crop --format raw14 {frame} --y 29", "swap the colours", "--y 28"),
            ("crop --format raw14 --pitch 100px --width 64px --height 4", "in bytes",
             "--pitch 176 --width 64px"),
            ("flip --format raw10 --width 64px --height 49", "whole pairs", "--height 48"),
            (f"skip --format raw14 {frame} --every 2", "even number", "--keep 2 --every 4"),
            (f"deinterleave --format raw14 {frame} --every 2", "both", "--keep 2 --every 4"),
            (f"deinterleave --format raw14 {frame} --every 4", "both", "--keep 2 --every 4"),
            ("deinterleave --pitch 80 --width 64 --height 50 --keep 2 --every 4", "multiple",
             "--height 48"),
            (f"strips --format raw14 {frame} --strip-width 1042px", "cut", "--strip-width 1040px"),
            (f"macroblocks --format raw12 {frame} --block-width 32px --block-height 7", "swap",
             "--block-height 8"),
        ]:
            with self.subTest(words):
                done = self.edmacsim("plan", *words.split(), status=2)
                self.assertEqual(done.stdout, "")
                self.assertIn(reason, done.stderr)
                command, = re.findall(r"^  edmacsim (.*)", done.stderr, re.M)
                self.assertIn(offer, command)
                self.edmacsim(*shlex.split(command), "--strict")

    def test_an_offer_in_bytes_points_to_the_format(self):
        self.refused("plan", *"crop --pitch 3640 --x 146*14/8 --width 3360 --height 8".split(),
                     saying="add --format")

    def test_bad_options(self):
        for words, saying in [
            ("flip --width 64px --height 4", "--width: pixels need a format"),
            ("flip --format raw16 --width 64px --height 4", "unknown format 'raw16'"),
            ("flip --format uyvy --width 0px --height 4", "out of range"),
            ("flip --format uyvy --width 1<<30px --height 4", "out of range"),
            ("flip --format uyvy --width px --height 4", "--width"),
            ("crop --format uyvy --pitch 720 --x 8px --width 720px --height 4",
             "--x 8px plus --width 720px is more than --pitch 720,"),
            ("linear --format uyvy --bytes 64", "plain bytes"),
            ("deinterleave --width 64 --height 4", "needs --every"),
            ("deinterleave --format raw14 --width 64px --height 1<<30 --every (1<<30)-1", "even"),
        ]:
            with self.subTest(words):
                self.refused("plan", *words.split(), saying=saying)


class AnswersAtOnce(CommandTest):
    def start(self, words):
        process = subprocess.Popen([EDMACSIM, "plan", *words.split()], text=True,
                                   stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def test_the_plan_comes_before_the_check_ends(self):
        process = self.start("crop --pitch 16384 --width 16000 --height 30000 --mode 2")
        self.assertEqual(process.stdout.readline(), "(16000, skip 384) x 30000\n")
        process.kill()
        rest = process.stdout.read()
        self.assertIn("struct edmac_info packed", rest)
        self.assertNotIn("checked", rest)

    def test_a_reader_may_leave_with_the_plan(self):
        process = self.start("flip --width 4096 --height 1024")
        process.stdout.readline()
        process.stdout.close()
        self.assertEqual((process.wait(), process.stderr.read()), (0, ""))

    def test_a_skipped_check_is_not_called_a_check(self):
        words = "plan flip --width 64 --height 4".split()
        checked, unchecked = self.json(*words), self.json(*words, "--no-check")
        self.assertEqual(checked["beats_checked"], 16)
        self.assertEqual(unchecked, {**checked, "beats_checked": 0})
        self.assertRegex(self.edmacsim(*words, "--no-check").stdout, "\nnot checked.*\n$")
