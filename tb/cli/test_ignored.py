"""Input that is accepted, and then not used as it was given, gets a warning."""

from harness import CommandTest, warning_codes
from pictures import RGB, RGBA, png

WRITE = "--write xb=64,yb=3"
COPY = f"--read xb=64,yb=3 {WRITE}"
CHANNEL = "[channel 17]\nconnection = 0\naddress = 0x08000000\ngeometry = xb=64,yb=3\n"
FDMA = "[fdma 0]\ndirection = to-memory\nlin = 1\new = 3\neh = 0\nfmsa = 64\n"
FILES = {
    "own.ini": CHANNEL + "frames = 2\nfps = 1000\n",
    "plain.ini": CHANNEL + "mode = 8\n",
    "fdma.ini": FDMA,
    "loads.ini": CHANNEL + "[load]\naddress = 0x1F000000\nfile = 64.bin\n",
    "picture.ini": CHANNEL + "[load]\naddress = 0\nfile = solid.png\nformat = uyvy\n",
    "older.ini": "[profile]\nbase = 6d\n[camera]\ndigic = 3\n",
    "70d": "[profile]\nbase = 40d\n",
    "named.ini": "[system]\ncamera = 70d\n" + CHANNEL,
    "0.bin": b"",
    "8.bin": bytes(8),
    "64.bin": bytes(64),
    "solid.png": png([[1, 2, 3] * 2] * 2, RGB),
    "opaque.png": png([[1, 2, 3, 255] * 2], RGBA),
    "clear.png": png([[1, 2, 3, 255, 4, 5, 6, 0]], RGBA),
}

# The command, its one warning, a phrase of that, and a command like it that must not warn.
CASES = [
    (f"run {WRITE} --set CL=7 --set cl=8", "ignored", "--set CL has no effect",
     f"run {WRITE} --set CL=7 --set CWL=8"),
    (f"run {WRITE} --set tRP=9 --set part=DDR2-667", "ignored", "or put it last",
     f"run {WRITE} --set part=DDR2-667 --set tRP=9"),
    (f"run {COPY} --set channel17.yb=7 --set channel17.geometry=32x8", "ignored", "channel17.yb",
     f"run {COPY} --set channel25.off1b=2 --set channel17.geometry=32x8"),
    (f"run {COPY} --mode 8 --read-mode 4 --write-mode 4", "ignored", "--mode has no effect",
     f"run {COPY} --mode 4 --write-mode 4"),
    (f"run {WRITE} --flags 0x20001000 --set mode=4", "ignored", "--flags has no effect",
     f"run {WRITE} --flags 0x20001000"),
    (f"run {WRITE} --dst 0x100 --set channel17.address=0x200", "ignored", "--dst has no effect",
     f"run {COPY} --src 0x2000 --set channel17.address=0x200"),
    (f"sweep {WRITE} --mode 2 --vary mode=8,16", "ignored", "the sweep of mode",
     f"sweep {WRITE} --mode 2"),
    (f"sweep {WRITE} --camera 60d --set channel17.mode=4", "ignored", "--set channel17.mode",
     f"sweep {WRITE} --set channel17.mode=4 --vary yb=1"),
    ("run own.ini --set fps=30", "ignored", "system's fps", "run plain.ini --set fps=30"),
    ("run own.ini --set frames=9", "ignored", "system's frames", "run plain.ini --set frames=9"),
    ("run plain.ini --set digic=4", "mode-changed", "2-byte mode, not 8",
     "run plain.ini --mode 4 --set digic=4"),
    ("run fdma.ini --set fdma0.request_high_us=2", "ignored", "never drops", "run fdma.ini"),
    ("run fdma.ini --set fdma0.request_low_us=2", "ignored", "dmd = 1",
     "run fdma.ini --set fdma0.request_low_us=2 --set fdma0.dmd=1"),
    (f"run {WRITE} --load 0=0.bin", "ignored", "is empty", f"run {WRITE} --load 0=8.bin"),
    (f"run {WRITE} --load 0=64.bin --load 0x4000003c=8.bin", "overlap", "earlier one at 0x0000",
     f"run {WRITE} --load 0=64.bin --load 56=8.bin --load 64=8.bin"),
    (f"run {WRITE} --load-image 0:uyvy:16=solid.png --load-image 14:uyvy:16=solid.png", "overlap",
     "0x0000000e", f"run {WRITE} --load-image 0:uyvy:16=solid.png --load 8=8.bin"),
    ("run loads.ini --set ram_mib=256", "leaves-ram", "no longer fits", "run loads.ini"),
    ("run picture.ini --set yuv_matrix=rec601", "ignored", "yuv_matrix",
     f"run {WRITE} --set yuv_matrix=rec601 --load-image 0:uyvy=solid.png"),
    (f"run {WRITE} --load-image 0:raw14=clear.png", "ignored", "transparent",
     f"run {WRITE} --load-image 0:raw14=opaque.png --load-image 64:overlay=clear.png"),
    (f"run {WRITE} --load 0x80000000=8.bin", "high-address", "a load",
     f"run {WRITE} --load 0x40000000=8.bin"),
    (f"run {WRITE} --dump 0xC8000000+8=out.bin", "high-address", "--dump",
     f"run {WRITE} --dump 0x48000000+8=out.bin"),
    (f"run {WRITE} --save-image 0x88000000:uyvy:2x2=out.png", "high-address", "--save-image",
     f"run {WRITE} --save-image 0x48000000:uyvy:2x2=out.png"),
    (f"run {WRITE} --set CL=7 --set fit=2", "ignored", "--set CL has no effect",
     f"run {WRITE} --set ram_mib=256 --set fit=2 --set latency_clocks=9"),
    ("profile older.ini", "ignored", "raw_channel", "profile 6d"),
    ("profile 70d", "ambiguous", "./70d", "profile ./70d"),
    (f"run {WRITE} --camera 70d", "ambiguous", "./70d", f"run {WRITE} --camera 60d"),
    ("run named.ini", "ambiguous", "./70d", "run named.ini --camera 5d3"),
    ("verify --case 3 --inject address@99999999", "fault-unseen", "no case failed",
     "verify --case 3"),
]


class Ignored(CommandTest):
    def setUp(self):
        super().setUp()
        for name, content in FILES.items():
            self.write(name, content)

    def test_each_says_so(self):
        for command, code, phrase, sound in CASES:
            with self.subTest(command):
                report = self.json(*command.split(), "--strict", status=1)
                self.assertEqual(warning_codes(report), [code])
                self.assertIn(phrase, report["warnings"][0]["message"])
            with self.subTest(sound):
                self.assertEqual(self.json(*sound.split())["warnings"], [])

    def test_a_printed_profile_holds_no_warning(self):
        done = self.edmacsim("profile", "older.ini")
        self.assertIn("warning [ignored]", done.stderr)
        self.assertEqual(self.json("profile", self.write("whole.ini", done.stdout))["warnings"], [])

    def test_a_name_with_two_values_is_refused(self):
        for command, option in [("verify", "--rtl-define"), ("verify", "--rtl-param"),
                                ("calibrate", "--limit")]:
            self.refused(command, option, "BL=4", option, "BLOCK=1", option, "BL=8",
                         saying=f"{option} BL is given twice")

    def test_a_long_word_of_a_list_is_not_cut(self):
        self.write("s.ini", CHANNEL + "[connection 0]\nkind = sensor\nline_bytes = 64\n"
                                      f"line_time_us = 1\ncmos = {'1+' * 31}1234\n")
        self.refused("run", "s.ini", saying="too long")
