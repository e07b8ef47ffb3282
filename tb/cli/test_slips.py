"""Input that is accepted, but is not used or was probably not meant."""

from harness import CommandTest, warning_codes

START = "Starting transfer to 0x5FFFF000 from <6>, 720x480, flags=0x40001000"
LINE = ["--write", "64x2"]


class Slips(CommandTest):
    def warnings(self, *arguments, code):
        return [w["message"] for w in self.json(*arguments)["warnings"] if w["code"] == code]

    def test_a_missing_0x(self):
        self.write("in.bin", "data")
        self.write("s.ini", "[channel 1]\nconnection = 0\naddress = 44000000\ngeometry = xb=64\n")
        self.write("x.ini", "[xdmac 0]\nsource = 0x1000\ndestination = 44000000\nbytes = 64\n")
        for arguments, place in [
            (["explain", "64x2", "--addr", "44000000"], "--addr"),
            (["explain", "64x2", "--addr", "44000000+0x80"], "--addr"),
            (["explain", "64x2", "--buffer", "44000000+64"], "--buffer"),
            (["run", *LINE, "--dst", "44000000"], "--dst"),
            (["run", *LINE, "--set", "channel17.address=44000000"], "--set"),
            (["run", *LINE, "--load", "44000000=in.bin"], "--load"),
            (["run", *LINE, "--dump", "44000000+4=out.bin"], ""),
            (["run", "s.ini"], "s.ini:3"),
            (["run", "x.ini"], "x.ini:3"),
            (["sweep", *LINE, "--mode", "4", "--dst", "44000000"], "--dst"),
            (["sweep", *LINE, "--vary", "dst=0x1000,44000000"], ""),
        ]:
            with self.subTest(arguments):
                message, = self.warnings(*arguments, code="missing-0x")
                self.assertRegex(message, f"^{place}.*write 0x44000000")

    def test_the_value_stays_as_typed(self):
        report = self.json("run", "--read", "64x2", *LINE, "--flags", "40001000")
        self.assertEqual((report["channels"][0]["mode"], warning_codes(report)),
                         (8, ["missing-0x"]))
        self.assertIn("warning [missing-0x] --flags: ", self.edmacsim(
            "explain", "64x2", "--flags", "20000040", "--strict", status=1).stdout)

    def test_an_early_division(self):
        for arguments in [
            ["plan", "crop", "--pitch", "4000", "--x", "0", "--y", "0", "--height", "2",
             "--width", "14/8*1920"],
            ["explain", "xb=1920*(14/8)"],
            ["explain", "xb=w", "-Dw=14/8*1920"],
            ["explain", "int bytes = 14/8; info.xb = 1920 * bytes;"],
            ["run", *LINE, "--set", "channel17.xb=14/8*1920"],
        ]:
            with self.subTest(arguments):
                message, = self.warnings(*arguments, code="early-division")
                self.assertIn("gives 1920. For 3360, divide last: 1920*14/8", message)

    def test_what_must_not_warn(self):
        for arguments in [
            ["run", *LINE, "--dst", "33554432"], ["run", *LINE, "--dst", "1024000"],
            ["run", *LINE, "--dst", "0x4000000+1000000"], ["run", *LINE, "--max-bytes", "1000000"],
            ["explain", "yb=1,xb=1920*14/8"], ["explain", "yb=1,xb=1925/16*16"],
            ["explain", "yb=1,xb=1925/64*112"],
            ["explain", "yb=1,xb=16+3/8*8"], ["explain", "yb=1,xb=16,off3=1000000"],
        ]:
            with self.subTest(arguments):
                self.edmacsim(*arguments, "--strict")


class PastedValues(CommandTest):
    def test_explain_uses_them(self):
        self.assertIn("leaves-ram", warning_codes(self.json("explain", START)))
        self.assertEqual(warning_codes(self.json("explain", "722x3, flags=0x20000000")), [])
        self.assertNotEqual(warning_codes(self.json("explain", "722x3")), [])
        call = "SetEDmac(9, 0x2000000, 0x1a2b80, 0x20000000)\n{ 0x0 16x1 0x0 0 -16 0 0 0 }"
        report = self.json("explain", call)
        self.assertEqual((report["low"], report["mode"], report["warnings"]), (0x2000000, 2, []))
        self.assertEqual(warning_codes(self.json("explain", call, "--write")), ["self-overlap"])

    def test_options_win(self):
        report = self.json("explain", START, "--addr", "0x1000", "--mode", "4")
        self.assertEqual((report["low"], report["mode"], report["warnings"]), (0x1000, 4, []))

    def test_run_and_sweep_say_which_options_would_use_them(self):
        line = "Starting transfer to 0x1000 from <6>, 64x2, flags=0x20000000"
        report = self.json("run", "--write", line)
        self.assertEqual((report["channels"][0]["end_address"], report["channels"][0]["mode"]),
                         (0x08000080, 16))
        for arguments in [["run", "--write", line], ["run", "--write", line, "--read", "64x2"],
                          ["sweep", "--write", line, "--vary", "yb=1,2"]]:
            advice = [word for warning in self.json(*arguments)["warnings"]
                      for word in warning["message"].split(", add ")[1].split()]
            self.assertEqual(len(advice), 4)
            self.edmacsim(*arguments, *advice, "--strict")
        report = self.json("run", "--write", "64x2, flags=0", "--read", "64x2, flags=0x20000000")
        self.assertIn("add --set channel25.flags=0x20000000", report["warnings"][0]["message"])

    def test_text_that_is_left_out(self):
        for text, code, options in [
            (START.replace("0x5FFFF", "0x1000"), "ignored", ["--camera", "60d"]),
            ("64x2, flags=zz", "ignored", []),
            ("64x2, flags=0x40001000", "ignored", ["--camera", "m50"]),
            ("dst: xb=64, yb=1,\n off1b=2", "ignored", []),
            ("yb: 3 { .xb = 64, .yb = 1 }", "ignored", []),
            ("[0xC0F04110] <- 0x10040\n[0xC0F04118] <- 0x2z", "ignored", []),
            ("[0xC0F04110] <- 0x10040\n[0xC0F04108] <- 0x10\n[0xC0F04108] <- 0x20", "ignored", []),
            ("[0xC0F04110] <- 0x10040\n" + START.replace("0x5FFFF", "0x1000"), "ignored", []),
            ("[0xC0F04110] <- 0x10040\n[0xC0F04118] <- 0x493E0", "masked", []),
            ("Size : (64, skip 16) x 2\nSize B : 10040", "ignored", []),
            ("SetSize, xa: 0, ya: 0, xb: 64, yb: 1, xn: 0, yn: 0", "no-offsets", []),
        ]:
            with self.subTest(text):
                self.assertEqual(warning_codes(self.json("explain", text, *options)), [code])
