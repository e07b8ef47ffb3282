"""Geometries as people paste them."""

import re

from harness import SHARED_DATA, CommandTest, needs_shared_data

STRUCT = """/* The LCD's part of the overlay, by Andr\u00e9 */
static const struct edmac_info lcd = {
    .xb    = 360 * 2,   // bytes
    .yb    = 480 - 1,
    .off1b = -32,
};
"""


class Geometries(CommandTest):
    def fields(self, *arguments, **options):
        geometry = self.json("explain", *arguments, **options)["geometry"]
        return {name: value for name, value in geometry.items() if value}

    def assert_usual(self, *arguments, **options):
        with self.subTest(arguments):
            self.assertEqual(self.fields(*arguments, **options),
                             {"xb": 720, "yb": 479, "off1b": -32})

    def test_a_skip_of_zero_before_a_count_is_not_hex(self):
        self.assertEqual(self.fields("720, skip 0x480"), {"xb": 720, "yb": 479})
        self.assertIn("put the line in brackets",
                      self.json("explain", "720, skip 0x480")["warnings"][0]["message"])
        for text in "(720, skip 0x10) x 4", "720, skip 0x10 x 4":
            self.assertEqual(self.fields(text)["off1b"], 16)

    def test_forms(self):
        for text in [
            "xb=720,yb=479,off1b=-32",
            "xb = 0x2D0, yb = 0x1df, off1b = 0xFFFFFFE0",
            "{ .xb = 360*2, .yb = 480 - 1, .off1b = -32, }    /* pasted from C */",
            STRUCT,
            "&(struct edmac_info){ .xb = 720u, .yb = 479UL, .off1b = (uint32_t)-32 })",
            "struct edmac_info info;\ninfo.xb = 720;\ninfo.yb = 479;\ninfo.off1b = -32;",
            "struct edmac_info i = { 0 }; i.xb = 720; i.yb = 479; i.off1b = ~31;",
            "info->xb = 720; info->yb = 479; info->off1b = -(1 << 5);",
            "XB=720 Yb=479 OFF1B=-0X20",
            "xb\u00a0=\u00a0360\u00d72,\u2009yb=480\u20131,\u200b off1b=\u221232",
            '{"xb": 720, "yb": 479, "off1b": -32, "xa": 0}',
            '"xb": 720, "yb": 479, "off1b": -32',
            "'xb=720,yb=479,off1b=-32'",
            "\u201cxb=720,yb=479,off1b=-32\u201d",
            "`xb=720,yb=479,off1b=-32`",
            f"```c\n{STRUCT}```\n",
            "(720, skip -32) x 480",
            "(720, skip \u221232) \u00d7 480",
            "SetEDmac(17, 0x11000000, 0x1a2b3c, 0x40001000)\n{ 0x0 720x479 0x0 0 -32 0 0 0 }",
            "dst: xb=720, yb=479, off1b=-32, \b\b (size 338kB, with offsets 323kB)",
            "\033[1;33m[EDMAC#17]\033[0m Starting transfer to 0x11000000 from <6>, "
            "(720, skip -32) x 480, flags=0x40001000",
            " 1.234.567  Evf:ff123456:MMIO : [0xC0F26210] <- 0x01DF02D0\n"
            " 1.234.569  Evf:ff12345a:MMIO : [0xC0F26218] <- 0xFFFFFFE0",
            "[0xC0F26110] -> 0x1DF02D0 : yb|xb\n[0xC0F26118] -> 0x7FFE0 : off1b",
        ]:
            self.assert_usual(text)
        self.assertEqual(self.fields("SetSize, xa: 8, ya: 1, xb: 720, yb: 479, xn: 2, yn: 3"),
                         {"xa": 8, "ya": 1, "xb": 720, "yb": 479, "xn": 2, "yn": 3})
        self.assertEqual(self.fields("{ 2x3 4x5 6x7 8 10 12 14 16 }"),
                         {"xa": 2, "ya": 3, "xb": 4, "yb": 5, "xn": 6, "yn": 7, "off1a": 8,
                          "off1b": 10, "off2a": 12, "off2b": 14, "off3": 16})

    def test_files_as_people_save_them(self):
        for encoding in ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "latin-1"]:
            for ending in ["\n", "\r\n", "\r"]:
                self.write("info.c", STRUCT.rstrip().replace("\n", ending).encode(encoding))
                self.assert_usual("@info.c")
        self.assert_usual("@-", stdin=STRUCT.encode())
        self.assertEqual(self.json("run", "--read", "@info.c")["channels"][0]["bytes"], 345600)

    @needs_shared_data
    def test_lines_of_a_real_log(self):
        log = (SHARED_DATA / "qemu-io.log").read_text("latin-1")
        reads = re.findall(r"(Starting transfer from .*?>, (.*?), flags=\w+).*? (\d+) bytes read",
                           log, re.S)
        self.assertEqual(len(reads), 20)
        for lines, notation, size in reads:
            report = self.json("explain", lines)
            self.assertEqual((report["bytes"], report["notation"]),
                             (int(size), " ".join(notation.split())))

    def test_mistakes(self):
        self.write("info.c", STRUCT)
        self.write("bad.c", "xb=720,yy=1")
        for text, saying in [
            ("xb=720,off1=2", "did you mean off1a or off1b"),
            ("xb=720,offset3=2", "did you mean off3"),
            ("width=720", "the fields are xa, xb"),
            ("xb=720,XB=720", "xb is given twice"),
            ("src.xb = 720; dst.yb = 479;", "2 structs"),
            ("{ .xb = 16 }; struct edmac_info b = { .yb = 1 };", "one geometry only"),
            ("{ xb=16 } yb=1", "follows the closing"),
            ("yb=1 { xb=16 }", "before the '{'"),
            ("src: xb=16, yb=1\ndst: xb=32", "more than one geometry"),
            ("[0xC0F26110] <- 0x10\n[0xC0F26910] <- 0x10", "more than one geometry"),
            ("[EDMAC#17] 345600 bytes written to 11000000-11054600.", "edmacsim replay"),
            ("{ .xb = 720, .yb = 47", "cut off"),
            ("xb=720 /* yb=479", "no closing */"),
            ("xb=WIDTH", "put the value in place"),
            ("xb=2d0", "hex needs 0x"),
            ("xb=0720", "octal"),
            ("xb=1,024", "without commas"),
            ("xb=1 024", "unexpected '024'"),
            ("xb=7.5", "whole number"),
            ("xb=", "a number is missing"),
            ("xb", "needs '='"),
            ("xb=2/0", "division by zero"),
            ("/* xb=16 */", "is empty"),
            ("yb=3", "moves no bytes"),
            ("xa=16,yb=3", "only when xn"),
            ("(16, skip 2) x 3, (18, skip 2) x 3, (20, skip 2) x 3", "no geometry gives"),
            ("(720, skip 240 x 480", "expected ')'"),
            ("((34, skip 34) x 4, 34, skip 90) x 3,\n", "ends with a comma"),
            ("info.c", "write @info.c"),
            ("@", "needs a file's name"),
            ("@absent.c", "cannot read 'absent.c'"),
            ("@.", "is a directory"),
            ("@bad.c", "bad.c: unknown field 'yy'"),
        ]:
            with self.subTest(text):
                self.refused("explain", text, saying=saying)

    def test_the_edges_of_each_register(self):
        for camera, field, fits, too_far, held in [
            ("5d3", "xa", 65535, 65536, 0), ("60d", "xa", 8191, 8192, 0),
            ("5d3", "xb", 65534, 65538, 2), ("5d3", "xb", 720, 721, 720),
            ("5d3", "xn", 8191, 8192, 0), ("5d3", "ya", 4095, 4096, 0),
            ("5d3", "yb", 32767, 32768, 0), ("5d3", "yn", 4095, -1, 4095),
            ("5d3", "off1a", 262142, 262144, -262144), ("5d3", "off1b", -262144, -262146, 262142),
            ("40d", "off1a", 65534, 65536, -65536), ("60d", "off1b", -65536, -65538, 65534),
            ("60d", "off2a", 2**27 - 2, 2**27, -2**27),
            ("60d", "off2b", -2**27, -2**27 - 2, 2**27 - 2),
            ("5d3", "off3", -2**31, 2**32 + 4, 4), ("5d3", "off3", 2**31 - 2, -3, -4),
        ]:
            with self.subTest(field=field, value=too_far):
                rest = "yb=1" if field == "xb" else "xb=16"
                self.assertEqual(self.fields(f"{rest},{field}={fits}", "--camera", camera)[field],
                                 fits)
                self.refused("explain", f"{rest},{field}={too_far}", "--camera", camera,
                             saying=[f"{field} = {too_far} ", f"would hold {held}:", " from "])

    def test_limits(self):
        self.assertEqual(self.fields("xb=" + "(" * 64 + "16" + ")" * 64), {"xb": 16})
        for text in ["(" * 65 + "16" + ")" * 65, "(" * 100_000, "-" * 100_000]:
            self.refused("explain", "xb=" + text, saying="limit of 64")
        self.refused("explain", "xb=" + "9" * 30, saying="overflows")
        self.refused("explain", "(" * 100_000 + "16x2", saying="no geometry gives")

        self.write("long.c", "xb=720,yb=479," + " " * 1_000_000 + "off1b=-32")
        self.assert_usual("@long.c")
        for content in [" " * 2**20 + "xb=16", "\n" * 2**20 + "xb=16"]:
            self.write("long.c", content)
            self.refused("explain", "@long.c", saying="limit of 1 MiB")
        self.refused("explain", "@/dev/zero", saying="limit of 1 MiB")
