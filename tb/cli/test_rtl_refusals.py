"""A design that cannot be used is refused, with its cause. None of these is compiled."""

import os
import shutil

from harness import ROOT, CommandTest

EXAMPLE = (ROOT / "docs" / "examples" / "small_channel.sv").read_text().replace(
    "module small_channel", "module edmac_channel")
ODD = """it's a "name" $HOME é"""


class Refusals(CommandTest):
    def refuses(self, *options, text=EXAMPLE, command=("verify",), **more):
        self.write("my.sv", text)
        more.setdefault("XDG_CACHE_HOME", str(self.folder / "cache"))
        self.refused(*command, "--rtl", "my.sv", *options, **more)

    def test_a_missing_tool_is_named(self):
        self.refuses(PATH=str(self.folder), saying="no 'verilator' on the PATH")
        os.symlink(shutil.which("verilator"), self.folder / "verilator")
        self.refuses(PATH=str(self.folder), CXX="", saying="install the package 'g++'")
        self.refuses(CXX="no-such-compiler -x", saying="CXX names 'no-such-compiler -x'")

    def test_a_compiler_that_fails_is_heard(self):
        self.write("cc", "#!/bin/sh\necho out of ideas; exit 1\n").chmod(0o755)
        self.refuses(CXX="./cc", saying=["out of ideas", "the C++ compiler"])

    def test_a_syntax_error_has_its_file_and_line(self):
        (self.folder / ODD).mkdir()
        self.write(f"{ODD}/words.vh", "\n\nwire wire;\n")
        self.refuses("--rtl-include", ODD, text='`include "words.vh"\n' + EXAMPLE,
                     saying=f"%Error: {ODD}/words.vh:3:")
        self.write(f"{ODD}.v", "\nmodule;\n")
        self.refuses("--rtl", f"{ODD}.v", command=("run", "--write", "xb=2"),
                     saying=f"%Error: {ODD}.v:2:")

    def test_each_wrong_port_is_named(self):
        text = EXAMPLE.replace("irq_o", "interrupt_o").replace("[ 4:0] beat_b", "[ 5:0] beat_b")
        text = text.replace("input  logic        drained_i", "output logic drained_i, input scan_i")
        self.refuses(text=text, command=("sweep", "--write", "xb=2"), saying=[
            "irq_o is missing: an output of width 1",
            "beat_bytes_o has a width of 6, and must have 5",
            "drained_i is an output, and must be an input",
            "scan_i is an input that nothing would"])

    def test_defines_and_parameters_reach_the_design(self):
        text = EXAMPLE.replace("edmac_channel (", "edmac_channel #(parameter MORE = 0) (")
        text = text.replace("[ 4:0] beat_b", "[`TOP + MORE:0] beat_b")
        self.refuses("--rtl-define", "TOP=6", "--rtl-param", "MORE=2", text=text,
                     saying="beat_bytes_o has a width of 9")
        self.refuses("--rtl-param", "LESS=2", saying="LESS")

    def test_a_missing_top_module_is_named(self):
        self.refuses("--rtl-top", "other",
                     saying="no module other; name the top one with --rtl-top")

    def test_what_would_go_wrong_in_silence(self):
        self.refuses(text=EXAMPLE.encode("utf-16"), saying="save it as UTF-8")
        self.refuses(text=EXAMPLE.replace("endmodule", "initial $dumpvars; endmodule"),
                     saying="use --wave instead")

    def test_bad_options(self):
        for options, saying in [(("--rtl", "gone.v"), "cannot read 'gone.v'"),
                                (("--rtl", "."), "'.' is a folder"),
                                (("--rtl", "/dev/null"), "not a plain file"),
                                (("--rtl-include", "my.sv"), "is not a folder"),
                                (("--rtl-top", "a b"), "--rtl-top: 'a b'"),
                                (("--rtl-define", "=1"), "NAME[=VALUE]"),
                                (("--rtl-param", "DEPTH"), "NAME=VALUE"),
                                (("--rtl-patience", "0"), "--rtl-patience")]:
            with self.subTest(options):
                self.refuses(*options, saying=saying)
        self.refused("verify", "--rtl-top", "mine", saying="name its file with --rtl")
        self.refuses("--beats", "my.sv", command=("run", "--write", "xb=2"), saying="also an input")

    def test_a_cache_that_cannot_be_made(self):
        self.refuses(XDG_CACHE_HOME=str(self.folder / "my.sv"), saying="set XDG_CACHE_HOME")
