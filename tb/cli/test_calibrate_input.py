"""The tables, options and stored fits that `edmacsim calibrate` reads."""

import json
import subprocess

from calibrations import HEADING, LINES, QUICK, CalibrateTest, row
from harness import EDMACSIM, warning_codes


class Input(CalibrateTest):
    def read(self, text):
        """The report of a search that is too short to be sure of agreeing."""
        self.write("times.csv", text)
        done = subprocess.run([EDMACSIM, "calibrate", "times.csv", "--out", "found.ini", "--json",
                               "--effort", "1", "--keep", "1"], cwd=self.folder, text=True,
                              capture_output=True)
        self.assertIn(done.returncode, (0, 1), done.stderr)
        return json.loads(done.stdout)

    def test_a_table_as_spreadsheets_save_it(self):
        for text in [
            'Write,Mode,Time (µs),Source\n"xb=512,yb=31",16,20.48,"a ""b"",\nc"\n',
            'My 70D;;\n\nsource;MB/s;MODE;WRITE\n;;;\n"a ""b"",\nc";800,0;16,0;xb=512,yb=31',
            'sep=;\r\nwrite;mode;time_us;source;;\r\nxb=512,yb=31;16;20,480;"a ""b"",\r\nc";;\r\n',
            'write\tread\tmode\tmb_per_s\tsource\nxb=512,yb=31\t-\t16\t800 MB/s\t"a ""b"",\nc"\n',
        ]:
            with self.subTest(text):
                report = self.read(text.encode("utf-8-sig"))
                found, = report["measurements"]
                self.assertEqual([found[key] for key in ("read", "write", "mode", "kind")],
                                 [None, LINES, 16, "exact"])
                self.assertEqual((found["measured_mb_per_s"], found["tolerance_percent"]), (800, 3))
                self.assertEqual(list(found["notes"].values()), ['a "b",\nc'])
                self.assertEqual(report["warnings"], [])

    def test_marks_between_thousands(self):
        for cell, speed, codes in [("1.200,5", 1200.5, []), ("1,200.5", 1200.5, []),
                                   ("1 200,5", 1200.5, []), ("693,412", 693.412, []),
                                   ("693.412", 693.412, []), ("1.200", 1200, ["ambiguous-number"])]:
            with self.subTest(cell):
                report = self.read(f"write;mode;mb_per_s\n{LINES};16;{cell}\n")
                self.assertEqual(report["measurements"][0]["measured_mb_per_s"], speed)
                self.assertEqual(warning_codes(report), codes)

    def test_a_mistyped_column_warns(self):
        report = self.read("read,write,mode,mb_per_s,kinds\n" + row(16, 600, ",floor"))
        self.assertIn("did you mean kind?", report["warnings"][0]["message"])

    def test_titles_remarks_and_joined_tables(self):
        report = self.read(
            f"Speeds: read, write, mode\n# columns: read, write, mode, mb_per_s\n{HEADING}"
            f',"{LINES}",2,200\n#{row(4, 400)}write,mode,read,time_us\n---,:-:,---,--:\n'
            f',16,"{LINES}",20.48 µs\n```\n')
        self.assertEqual([[each[key] for key in ("read", "write", "measured_mb_per_s")]
                          for each in report["measurements"]],
                         [[None, LINES, 200], [LINES, None, 800]])
        self.assertEqual(report["warnings"], [])

    def test_all_that_is_left_out_is_named_with_its_line(self):
        """The tables are joined, so that one search is enough."""
        tables = [
            ("read geometry;write;mode;mb_per_s\n64x8;64x8;2;200", 1, "did you mean read?"),
            ("from;write;mode;mb_per_s\n64x8;64x8;2;200", 2, "name that column 'read'"),
            ("write;mode;mb_per_s;type\n64x8;2;200;Floor", 2, "name that column 'kind'"),
            ("write;mode;mb_per_s;read_address\n64x8;2;200;0x1000", 2, "read_address is not used"),
            ("write;mode;mb_per_s;write_address\n64x8;2;200;44000000", 2, "write 0x44000000"),
            ("note;write;mode;mb_per_s\nb,64x8,2,200", 2, "Check its separators"),
            ("note;write;mode;mb_per_s\n# 1;64x8;2;200", 2, "remove the '#'"),
            ('write;mode;mb_per_s;note\n64x8;2;200;"\n64x8;4;400;"', 2, "takes in the next lines"),
            ("Camera;write;mode;mb_per_s\n70D;64x8;2;200\n5D Mark II;64x8;2;200",
             3, "from the 5D Mark II, but is used for the 5D3"),
            ("write;mode;mb_per_s\n66x7;4;200", 2, "462 bytes would never stop in 4-byte mode"),
            ("write;mode;mb_per_s\n"
             "EDMAC#1: addr=0x1000 conn=6 cbr=0 name='''''' size='''64x8''';2;200",
             2, "0x00001000, is not used"),
        ]
        report = self.read("".join(text + "\n" for text, _, _ in tables))
        messages, lines_before = [each["message"] for each in report["warnings"]], 0
        self.assertEqual(len(messages), len(tables), messages)
        for text, line, saying in tables:
            message, = (each for each in messages if saying in each)
            self.assertIn(f"times.csv:{lines_before + line}: ", message)
            lines_before += text.count("\n") + 1

    def test_a_fault_is_refused_with_its_line(self):
        wide = "read,write,mode,mb_per_s,kind,time_us\n"
        for text, saying in [
            ("", "no heading row"),
            ("PK\3\4", "save it as CSV"),
            (HEADING, "no measurements"),
            ("write,mode,time_ms\n", ":1: there is no column 'time_us' or 'mb_per_s'"),
            ("write,mode,mb_per_s,MB/s\n", ":1: there are two columns 'mb_per_s'"),
            (HEADING + f"{LINES},{LINES},16,600\n", ":2: the row has 6 cells"),
            (HEADING + f'"{LINES},,16,600\n', ":2: a cell opens with"),
            (HEADING + row("", 600), ":2: the mode is empty"),
            (HEADING + row(3, 600), ":2: mode: '3' is not a mode"),
            (HEADING + row(16, ""), ":2: nothing was measured"),
            (HEADING + row(16, 0), ":2: mb_per_s: '0' gives a speed outside"),
            (HEADING + row(16, "600 MiB/s"), ":2: mb_per_s: '600 MiB/s' is not a number"),
            (HEADING + ",,16,600\n", ":2: there is no transfer"),
            (HEADING + "xb=64,xb=32,16,600\n", ":2: the copy reads 64 bytes and writes 32"),
            (HEADING + ',"xb=64,yn=4000,off3=1000000",16,600\n', "leaves the 5D3's RAM"),
            (wide + row(16, 600, ",flor"), "did you mean 'floor'"),
            (wide + row(16, 600, ",,50"), ":2: time_us gives 327.7 MB/s"),
            (HEADING + "#VALUE!,,16,600\n", ":2: read: "),
            (HEADING + ',"Starting transfer to 0x1000 from <6>, 64x8, flags=0x0",16,600\n',
             ":2: write: its flags, 0x00000000, mean 2-byte mode"),
            (HEADING + row(16, 600) + "000101F4 idle    17:91001000 OVH:20\n",
             "heading on line 1, and a sample of an activity log on line 3"),
            (HEADING + row(16, 600) * 501, ":502: there are more than 500"),
        ]:
            with self.subTest(saying):
                self.write("times.csv", text)
                self.refused("calibrate", "times.csv", "--out", "found.ini", saying=saying)
                self.assertFalse((self.folder / "found.ini").exists())

    def test_bad_options_are_refused(self):
        self.write("times.csv", HEADING + row(16, 600))
        for options, saying in [
            (["--camera", "60d"], "no 16-byte mode"),
            (["--camera", "m50"], "cannot be simulated"),
            (["--limit", "engine_mz=100"], "did you mean 'engine_mhz'"),
            (["--limit", "engine_mhz=200..100"], "runs backwards"),
            (["--limit", "burst_bytes=96"], "power of two"),
            (["--limit", "part=DDR3-800", "--limit", "BL=4"], "no profile lies within"),
        ]:
            self.refused("calibrate", "times.csv", "--out", "found.ini", *options, saying=saying)
        self.refused("calibrate", "times.csv", saying="--out")
        self.refused("calibrate", "times.csv", "--out", "times.csv", saying="also an input")

    def test_a_damaged_fit_is_refused_with_its_line(self):
        self.calibrate(HEADING + row(16, 600), *QUICK)
        text = (self.folder / "found.ini").read_text()
        for old, new, saying in [("fit = 1", "fit = 9", ":6: fit: '9' is out of range"),
                                 ("[fit 2]", "[fit 5]", "number the fits in order"),
                                 ("queue_bursts =", ";", "[fit 1] has no queue_bursts"),
                                 ("queue_bursts =", "digic =", "'digic' is not a key of [fit 1]"),
                                 ("mode = 16", "", "[measured 1] has no mode")]:
            self.write("damaged.ini", text.replace(old, new))
            self.refused("profile", "damaged.ini", saying=saying)
