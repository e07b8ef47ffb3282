"""Proves the RTL against the rules that users get, and runs the manual's commands for them."""

import re

from harness import ROOT
from mutants import write_mutant
from tools import HERE, RTL, RtlTest, needs_prover, verilog_in

RULES = RTL / "properties" / "edmac_rules.v"


@needs_prover
class PortRules(RtlTest):
    def write_proof(self, rtl):
        self.yosys([*verilog_in(rtl), RULES],
                   f'read_verilog -formal -sv "{HERE / "rules" / "rules_proof.v"}"; prep -flatten '
                   "-top rules_proof; check -assert; async2sync; dffunmap; write_smt2 proof.smt2")

    def test_the_rules_hold_on_every_clock(self):
        self.assertEqual(self.prove(), [])
        model = (self.folder / "proof.smt2").read_text()
        rules = RULES.read_text().count("assert (")
        self.assertEqual(model.count("yosys-smt2-assert"), rules + 4)
        self.assertNotIn("yosys-smt2-assume", model)
        self.note(f"{rules} rules proved")

    def test_they_fail_on_a_fault_of_each_kind(self):
        for name, rule in [("count runs during a stall", "stalled_beat_is_stable"),
                           ("walker ignores abort", "abort_stops_the_walk"),
                           ("done gives no interrupt", "interrupt_follows_the_reason")]:
            with self.subTest(name):
                broken = self.prove(write_mutant(name, self.folder / "rtl"))
                self.assertIn(rule, " ".join(broken))

    def test_the_commands_of_the_manual_find_the_bug_of_its_example(self):
        page = (ROOT / "docs" / "own-rtl.md").read_text()
        commands = re.search(r"```sh\ncp .*\n(yosys (?s:.*?))```", page)[1]
        for path in RULES, ROOT / "docs" / "examples" / "small_channel.sv":
            self.write(path.name, path.read_text())
        self.assertRegex(self.tool("sh", "-c", commands, check=False),
                         "Assert failed .*stalled_beat_is_stable")
