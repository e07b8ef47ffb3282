"""Runs Yosys, Z3 and Icarus on rtl/, or on a copy of it."""

import os
import subprocess
from pathlib import Path

from harness import BUILD, ROOT, CommandTest, needs_programs

RTL = ROOT / "rtl"
HERE = Path(__file__).resolve().parent
MAKE_VECTORS = os.environ.get("MAKE_VECTORS", BUILD / "tb" / "rtl" / "make_vectors")

needs_yosys = needs_programs("yosys")
needs_prover = needs_programs("yosys", "yosys-smtbmc", "z3")
needs_icarus = needs_programs("iverilog", "vvp")


def verilog_in(folder):
    return sorted(folder.glob("*.v"))


class RtlTest(CommandTest):
    def tool(self, *command, check=True):
        done = subprocess.run([str(word) for word in command], cwd=self.folder, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        if check:
            self.assertEqual(done.returncode, 0, f"{command}\n{done.stdout}")
        return done.stdout

    def yosys(self, sources, script):
        reads = "".join(f'read_verilog -formal "{path}"; ' for path in sources)
        return self.tool("yosys", "-q", "-p", reads + script)

    def write_proof(self, rtl):
        """`check` refuses a probe that names no signal, which the solver would take as free.
        Without `async2sync`, Yosys 0.52 leaves out every assertion in silence."""
        self.yosys(verilog_in(rtl) + verilog_in(HERE / "proofs"),
                   "prep -flatten -top channel_proof; check -assert; async2sync; dffunmap; "
                   "write_smt2 proof.smt2")
        self.assertIn("yosys-smt2-assert", (self.folder / "proof.smt2").read_text())

    def solve(self, *options):
        log = self.tool("yosys-smtbmc", "-s", "z3", "--unroll", "--logic", "QF_BV", "--noprogress",
                        *options, "proof.smt2", check=False)
        self.assertRegex(log, "Status: (PASSED|FAILED)")
        return log

    def prove(self, rtl=RTL):
        """The names of the assertions that fail, in the base case or else in the step."""
        self.write_proof(rtl)
        for options in [("-t", 2), ("-i", "-t", 1)]:
            log = self.solve("--noincr", *options)
            if "Status: FAILED" in log:
                return [line.split()[-1] for line in log.splitlines()
                        if "Assert failed" in line] or [log]
        return []

    def replay_vectors(self, sources, *options):
        """The testbench's verdict: "PASS: ..." or "FAIL on clock ..."."""
        vectors = self.folder / "vectors.txt"
        if not vectors.exists():
            vectors.write_text(self.tool(MAKE_VECTORS))
        self.tool("iverilog", "-s", "replay_vectors", "-o", "replay.vvp", *options,
                  HERE / "icarus" / "replay_vectors.v", *sources)
        return self.tool("vvp", "-n", "replay.vvp", "+vectors=vectors.txt").strip()

    def assert_vectors_pass(self, sources, *options):
        verdict = self.replay_vectors(sources, *options)
        clocks = (self.folder / "vectors.txt").read_text().count("\n")
        self.assertRegex(verdict, f"^PASS: {clocks} clocks, [1-9]")
        self.note(verdict)

    def note(self, text):
        """A TAP comment, which `meson test -v` shows."""
        print(f"# {text}", flush=True)
