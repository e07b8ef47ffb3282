"""`edmacsim sweep`: ranges of values, varied names, and the points that warn."""

import csv

from harness import ROOT, CommandTest, warning_codes

WRITE = ["--write", "xb=64,yb=3"]
LINES = ROOT / "docs" / "examples" / "5d3-raw-lines.ini"


class Ranges(CommandTest):
    def axis(self, vary, *base):
        return self.json("sweep", *(base or WRITE), "--vary", vary)["vary"][0]

    def test_the_values_of_a_range(self):
        for vary, values in [
            ("yb=1..4", [1, 2, 3, 4]),
            ("yb=1..10:4", [1, 5, 9]),
            ("yb=3..1", [3, 2, 1]),
            ("yb=5..1:-2", [5, 3, 1]),
            ("yb=2..2", [2]),
            ("yb=1, 4 .. 2*4 : 4, 20", [1, 4, 8, 20]),
            ("xb=60..64", [60, 62, 64]),
            ("width=60..64", [60, 62, 64]),
            ("off1b=-4..4:4", [-4, 0, 4]),
            ("yb+xb=4..6", [4, 6]),
            ("mode=2..16", [2, 4, 8, 16]),
            ("channel17.mode=16..4", [16, 8, 4]),
            ("mode=4..8:4", [4, 8]),
            ("burst_bytes=32..128", [32, 64, 128]),
            ("CL=5..7", [5, 6, 7]),
            ("dst-offset=0..2KiB:1KiB", [0, 1024, 2048]),
            ("engine_mhz=100.1..100.4:0.1", [100.1, 100.2, 100.3, 100.4]),
            ("channel17.start_us=0..1:0.5", [0, 0.5, 1]),
        ]:
            self.assertEqual(self.axis(vary)["values"], values, vary)

    def test_labels_are_written_as_the_range_was(self):
        self.assertEqual(self.axis("dst=0x1000..0x1010:16")["labels"], ["0x1000", "0x1010"])
        self.assertEqual(self.axis("connection0.line_time_us=18..19:.5", LINES, "--set",
                                   "channel4.yb=1")["labels"], ["18", "18.5", "19"])

    def test_a_range_is_its_list(self):
        self.assertEqual(self.json("sweep", *WRITE, "--vary", "xb=16..48:16"),
                         self.json("sweep", *WRITE, "--vary", "xb=16,32,48"))

    def test_dots_that_are_no_range(self):
        (self.folder / "sub").mkdir()
        self.write("mine.ini", "[profile]\nbase = 60d\n")
        self.assertEqual(self.axis("camera=sub/../mine.ini")["values"], ["sub/../mine.ini"])
        self.assertEqual(self.axis("yb=7 /* 0..7 */")["values"], [7])

    def test_bad_ranges(self):
        for vary, saying in [
            ("yb=1..", "a number is missing"), ("yb=..4", "a number is missing"),
            ("yb=1..4:", "a number is missing"), ("yb=1...4", "too many dots"),
            ("yb=1..2..4", "too many dots"), ("yb=1..4:0", "never reaches"),
            ("yb=1..4:-1", "never reaches"), ("yb=1..4:0.5", "0.5"),
            ("yb=1..4:8", "only 1 would be tried"), ("fps=0.1..0.5", "add a smaller :STEP"),
            ("yb=1..1001", "1001 values"), ("yb=0..1<<59", "the limit is 1000"),
            ("yb=1..3,2", "the same value"), ("mode=0..4", "powers of two"),
            ("xb=60..64:1", "xb=61"), ("part=1..3", "not built in"),
        ]:
            self.refused("sweep", *WRITE, "--vary", vary, saying=saying)


class PointsThatWarn(CommandTest):
    SWEEP = ["sweep", *WRITE, "--vary", "xb=60..68"]  # four lines of 62 or 66 are no whole words

    def test_the_table_marks_and_counts_them(self):
        lines = self.edmacsim(*self.SWEEP, "--strict", status=1).stdout.splitlines()
        self.assertEqual([line.split()[0] for line in lines if line.endswith("[never-stops]")],
                         ["62", "66"])
        self.assertIn("warning [never-stops] 2 of 5 points, first at xb=62: write channel 17: 248",
                      lines[-1])
        self.assertEqual(warning_codes(self.json(*self.SWEEP)), ["never-stops"])

    def test_the_csv_marks_them(self):
        rows = csv.DictReader(self.edmacsim(*self.SWEEP, "--csv", "-").stdout.splitlines())
        self.assertEqual([row["warnings"] for row in rows],
                         ["", "never-stops", "", "never-stops", ""])


CROP = "{ .xb = w * 14 / 8, .yb = rows - 1, .off1b = info->pitch - w * 14 / 8 }"
NAMED = ["sweep", "--write", CROP, "-D", "rows=4", "-D", "info.pitch=256"]


def speeds(report):
    return [point["mb_per_s"] for point in report["points"]]


class Names(CommandTest):
    def test_a_name_gives_the_geometries_that_it_stands_for(self):
        written = self.json("sweep", "--vary", "write={xb=28,yb=3,off1b=228},"
                            "{xb=42,yb=3,off1b=214},{xb=56,yb=3,off1b=200}", *WRITE)
        for definition in [], ["-D", "w=1001"]:
            report = self.json(*NAMED, *definition, "--vary", "w=16..32:8")
            self.assertEqual(speeds(report), speeds(written))
            self.assertEqual([(point["w"], warning_codes(point)) for point in report["points"]],
                             [(16, []), (24, ["never-stops"]), (32, [])])
            self.assertEqual([(name["name"], name["value"]) for name in report["names"]],
                             [("rows", 4), ("info.pitch", 256)])

    def test_a_name_in_a_scenario_and_beside_other_keys(self):
        self.write("s.ini", "[channel 17]\nconnection = 0\naddress = 0x08000000\n"
                            "geometry = xb=a->mode*16, yb=1\n")
        report = self.json("sweep", "s.ini", "--vary", "yb=3", "--vary", "a->mode=3..4")
        self.assertEqual(speeds(report), speeds(self.json("sweep", *WRITE, "--vary", "xb=48,64")))

    def test_a_width_that_the_registers_cannot_hold_is_named(self):
        self.refused(*NAMED, "--vary", "w=16..24:4", saying=["w=20", "35"])

    def test_the_command_that_asks_for_a_name_is_the_one_typed(self):
        self.refused("sweep", "--write", "xb=w,yb=h", "--vary", "w=16,32",
                     saying="edmacsim sweep --write xb=w,yb=h --vary w=16,32 -D h=N")

    def test_a_name_that_a_source_file_defines_and_builds_on(self):
        self.write("crop.c", "#define COLS 1280\n#define BYTES (COLS * 2)\nconst int rows = 4;\n"
                             "struct edmac_info crop = { .xb = BYTES, .yb = rows - 1 };\n")
        report = self.json("sweep", "--write", "@crop.c", "--vary", "COLS=24,32")
        self.assertEqual(speeds(report), speeds(self.json("sweep", *WRITE, "--vary", "xb=48,64")))
        self.assertEqual([name["name"] for name in report["names"]], ["rows"])

    def test_a_key_wins_over_a_name_and_says_so(self):
        sweep = ["sweep", "--write", "xb=width*2,yb=3", "-D", "width=8", "--vary"]
        by_key, by_name = self.json(*sweep, "width=32"), self.json(*sweep, "define.width=16")
        self.assertEqual((warning_codes(by_key), warning_codes(by_name)), (["ambiguous"], []))
        self.assertEqual(speeds(by_key), speeds(by_name))

    def test_names_that_cannot_be_varied(self):
        for vary, saying in [("row=1,2", "did you mean rows?"), ("zzzz=1", "no geometry uses"),
                             ("define.fps=2", "no geometry uses the name 'fps'"),
                             ("chanel17.yb=1", "channel"), ("parts=DDR-400", "did you mean part"),
                             ("limit=1,2", "define.limit"), ("rows=4,1.5", "rows=1.5")]:
            self.refused(*NAMED, "-D", "w=16", "--vary", vary, saying=saying)

    def test_a_slip_marks_its_own_point(self):
        report = self.json("sweep", *WRITE, "--vary", "dst=44000000,0x44000000")
        self.assertEqual([warning_codes(point) for point in report["points"]], [["missing-0x"], []])
        report = self.json("sweep", "--write", "xb=64,yb=(w<<28)>>28", "--vary", "w=17,3")
        self.assertEqual([warning_codes(point) for point in report["points"]], [["c-differs"], []])
        self.assertEqual(warning_codes(report), ["c-differs"])

    def test_shards_keep_the_warnings_about_their_options(self):
        sweep = [*NAMED, "-D", "spare=1", "--vary", "w=16,24"]
        for index in 1, 2:
            self.write(f"{index}.json",
                       self.edmacsim(*sweep, "--shard", f"{index}/2", "--json").stdout)
        whole = self.json(*sweep)
        self.assertEqual(warning_codes(whole), ["unused-name", "never-stops"])
        self.assertEqual(self.json("merge", "1.json", "2.json"), whole)

        other = ["sweep", "--write", CROP.replace("w * 14 / 8", "(w + 12)"), *sweep[3:]]
        self.write("2.json", self.edmacsim(*other, "--shard", "2/2", "--json").stdout)
        self.refused("merge", "1.json", "2.json", saying="another run")
