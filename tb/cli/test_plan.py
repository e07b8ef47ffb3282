"""`edmacsim plan`. Jobs are described again here, as slices of a picture."""

import random
import re
import shlex

from harness import CommandTest, warning_codes

SOURCE, DESTINATION = 0x02000000, 0x08000000


def fields(report, side="geometry"):
    return ",".join(f"{name}={value}" for name, value in report[side].items() if value)


def pieces(sequence, size):
    return [sequence[at:at + size] for at in range(0, len(sequence), size)]


def in_blocks(lines, width, height):
    return [line[left:left + width] for band in pieces(lines, height)
            for left in range(0, len(lines[0]), width) for line in band]


class Plans(CommandTest):
    def plan(self, words, **options):
        return self.json("plan", *words.split(), **options)

    def test_canons_helpers(self):
        for words, expected in [
            ("--bytes 0x1000000", "xa=4096,xn=4096"),
            ("--bytes 76800", "xa=4096,xb=3072,xn=18"),
            ("--bytes 720*480 --line 480", "xb=480,yb=719"),
            ("--bytes 0x100000 --line 32", "xa=32,xb=32,xn=7,yb=4095"),
            ("--bytes 1920*1080 --line 240", "xa=240,xb=240,xn=2,yb=2879"),
        ]:
            report = self.plan("linear " + words)
            self.assertEqual((fields(report), report["start_offset"]), (expected, 0))
            self.assertEqual(warning_codes(report), [] if "xb" in expected else ["zero-width"])

    def test_magic_lanterns_crop_and_strips(self):
        crop = self.plan("crop --pitch 960 --x 120 --y 3 --width 720 --height 480")
        self.assertEqual((fields(crop), crop["start_offset"], crop["warnings"]),
                         ("xb=720,yb=479,off1b=240", 3000, []))
        self.assertEqual(crop["registers"]["yb|xb"], 0x01DF02D0)
        self.assertEqual(fields(self.plan("strips --width 3640 --height 1080 --strip-width 1820")),
                         "xa=1820,xb=1820,xn=1,yb=1079,off1a=1820,off1b=1820,off2b=-3927560")

    def test_the_printed_initialiser_is_the_plan(self):
        words = "macroblocks --pitch 96 --width 80 --height 20 --block-width 32 --block-height 8"
        text = self.edmacsim("plan", *words.split()).stdout
        initialiser = re.search(r"struct edmac_info .*?};", text, re.S).group()
        self.assertEqual(self.json("explain", initialiser)["geometry"],
                         self.plan(words)["geometry"])

    def assert_moves(self, words, camera, picture, expected):
        common = ["--camera", camera, "--mode", 2]
        report = self.json("plan", *words.split(), *common)
        self.assertEqual(report["warnings"], [], words)
        self.write("in.bin", picture)
        self.edmacsim("run", "--read", fields(report), "--src", SOURCE + report["start_offset"],
                      "--write", fields(report, "packed"), "--load", f"{SOURCE}=in.bin",
                      "--dump", f"{DESTINATION}+{len(expected)}=out.bin", *common)
        self.assertTrue((self.folder / "out.bin").read_bytes() == expected, words)

    def check_every_shape(self, dice, camera, pitch, width, height):
        x, y = 2 * dice.randint(0, (pitch - width) // 2), dice.randint(0, 2)
        across, down = 2 * dice.randint(1, 12), dice.randint(2, 5)
        keep = dice.randint(1, down)
        picture = dice.randbytes(pitch * (y + height))
        lines = [line[x:x + width] for line in pieces(picture, pitch)[y:]]
        shapes = {
            "crop": lines,
            "flip": lines[::-1],
            f"skip --keep {keep} --every {down}":
                [line for number, line in enumerate(lines) if number % down < keep],
        }
        if pitch < 65536 and height < 4096:
            shapes[f"strips --strip-width {across}"] = in_blocks(lines, across, height)
            shapes[f"macroblocks --block-width {across} --block-height {down}"] = \
                in_blocks(lines, across, down)
        for shape, expected in shapes.items():
            self.assert_moves(
                f"{shape} --pitch {pitch} --x {x} --y {y} --width {width} --height {height}",
                camera, picture, b"".join(expected))

    def test_random_jobs_move_the_right_bytes_in_order(self):
        dice = random.Random(6)
        for camera in ["5d3", "60d", "40d"]:
            width = 2 * dice.randint(2, 60)
            self.check_every_shape(dice, camera, width + 2 * dice.randint(0, 20), width,
                                   dice.randint(1, 30))

    def test_large_lines_skips_and_counts_are_tiled(self):
        dice = random.Random(7)
        self.check_every_shape(dice, "60d", pitch=70000, width=66002, height=3)
        self.check_every_shape(dice, "60d", pitch=100000, width=12, height=9)
        self.check_every_shape(dice, "5d3", pitch=300000, width=12, height=7)
        self.assertEqual(fields(self.plan("crop --pitch 8 --width 4 --height 40004")),
                         "xb=4,ya=4095,yb=3139,yn=9,off1b=4,off3=4")

    def test_deinterleaving_with_a_shorter_last_part(self):
        for width, height, keep, every in [(8, 7, 1, 2), (8, 8, 1, 3), (12, 10, 2, 4)]:
            picture = random.Random(8).randbytes(12 * height)
            lines = [line[:width] for line in pieces(picture, 12)]
            order = sorted(range(height), key=lambda number: number % every // keep)
            self.assert_moves(
                f"deinterleave --pitch 12 --width {width} --height {height} --keep {keep} "
                f"--every {every}", "5d3", picture, b"".join(lines[number] for number in order))

    def test_one_line_is_cut_in_two(self):
        self.assertEqual(fields(self.plan("crop --pitch 960 --width 720 --height 1")),
                         "xb=360,yb=1")
        self.assertEqual(fields(self.plan("linear --bytes 6 --mode 2")), "xa=2,xb=4,xn=1")

    def test_an_assumed_register_width_is_a_last_resort(self):
        regular = self.plan("strips --width 40000 --height 2 --strip-width 20000")
        self.assertEqual((fields(regular), regular["warnings"]),
                         ("xb=20000,ya=1,yb=1,yn=1,off1b=20000,off3=-40000", []))
        ragged = self.plan("strips --width 30000 --height 2 --strip-width 20000 --strict", status=1)
        self.assertEqual(warning_codes(ragged), ["wide-xa"])

    def test_without_a_safe_plan_it_says_why_and_offers_jobs_that_have_one(self):
        for words, reason, offers in [
            ("crop --pitch 960 --width 722 --height 3", "would not stop",
             ["--width 722 --height 3 --mode 2", "--width 720 --height 3"]),
            ("crop --pitch 960 --x 3 --width 720 --height 4 --camera 60d", "odd address",
             ["--x 2 --width 720 --height 4 --camera 60d"]),
            ("flip --pitch 960 --width 721 --height 8 --mode 4", "xb = 721",
             ["--width 720 --height 8 --mode 4"]),
            ("crop --pitch 961 --width 720 --height 80", "off1b = 241",
             ["--pitch 962 --width 720 --height 80"]),
            ("linear --bytes 1000 --line 48", "whole number", ["--bytes 960 --line 48"]),
            ("linear --bytes 2 --mode 2", "one line", ["--bytes 4 --mode 2"]),
            ("strips --pitch 100000 --width 100 --height 4 --strip-width 32 --camera 60d",
             "off1a = 99968", ["--width 96 --height 4 --strip-width 32 --camera 60d"]),
            ("strips --width 20000 --height 4 --strip-width 9000 --camera 60d", "xa = 9000",
             ["--width 20000 --height 4 --strip-width 8176 --camera 60d"]),
            ("crop --pitch 1<<20 --width 16 --height 300 --camera 40d", "256 MiB",
             ["--height 256 --camera 40d"]),
        ]:
            with self.subTest(words):
                done = self.edmacsim("plan", *words.split(), status=2)
                self.assertEqual(done.stdout, "")
                self.assertIn(reason, done.stderr)
                commands = re.findall(r"^  edmacsim (.*)", done.stderr, re.M)
                self.assertEqual(len(commands), len(offers), done.stderr)
                for command, offer in zip(commands, offers):
                    self.assertTrue(command.endswith(offer), command)
                    self.edmacsim(*shlex.split(command), "--strict")

    def test_bad_jobs(self):
        for words, saying in [
            ("corp", "did you mean crop"),
            ("rotate", "the shapes are"),
            ("crop --width 16 --height 4", "needs --pitch"),
            ("flip --x 2 --width 16 --height 4", "needs --pitch"),
            ("crop", "needs --width, --height and --pitch"),
            ("crop --pitch 64 --width 16", "needs --height"),
            ("crop --pitch 64 --x 50 --width 16 --height 4", "more than --pitch 64"),
            ("crop --pitch 64 --x 64 --height 4", "needs --width"),
            ("crop --pitch 64 --width 0 --height 4", "--width: '0' is out of range"),
            ("crop --pitch 64 --y -1 --height 4", "--y: '-1' is out of range"),
            ("crop --pitch 1<<40 --height 4", "out of range"),
            ("crop --pitch 64 --height 4 --every 2", "--every: crop does not take it"),
            ("skip --pitch 64 --height 4 --keep 3 --every 2", "more than --every"),
            ("linear --bytes 64 --camera 60d --mode 16", "no 16-byte mode"),
            ("crop --pitch 1<<30 --y 1<<30 --height 1<<30", "MiB of RAM"),
        ]:
            with self.subTest(words):
                self.refused("plan", *words.split(), saying=saying)
