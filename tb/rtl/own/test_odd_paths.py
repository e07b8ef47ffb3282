"""A first build, with spaces, quotes and a shell's signs in every path. It has no stand-ins."""

import shlex
import shutil

from harness import EDMACSIM
from own_design import RTL, DesignTest

ODD = """it's "odd" $HOME `x` $(y) \\ é+;#"""


class OddPaths(DesignTest):
    def test_a_failure_is_found_and_its_command_runs(self):
        home = self.folder / ODD
        sources = shutil.copytree(RTL, home / f"rtl {ODD}")
        program = shutil.copy(EDMACSIM, home)
        top = (sources / "edmac_channel.v").rename(sources / f"top {ODD}.v")
        top.write_text(top.read_text().replace("endmodule", '`include "../stop.vh"\nendmodule'))
        (home / "stop.vh").write_text(
            "always @(posedge clk_i) if (rst_ni && beat_valid_o && `WHEN) $stop;\n")
        self.folder = home
        options = {"program": program, "status": 1, "XDG_CACHE_HOME": str(home / "cache"),
                   "TMPDIR": str(home)}

        text = self.edmacsim("verify", "--count", 20, "--rtl", top, "--rtl-define",
                             "WHEN=(beat_bytes_o == 5'd3)", **options).stdout
        self.assertIn(f"  {sources}/../stop.vh:1: the design called $stop\n", text)
        command = shlex.split(text.split("run it again: ")[-1].split("\n")[0])
        self.assertEqual(command[:2], ["edmacsim", "run"])
        report = self.json(*command[1:], **options)
        self.assertEqual(report["result"], "halted")
        self.assertTrue((home / report["failure_wave"]["file"]).exists())
