"""Runs the formal proofs of the RTL."""
import re

from tools import HERE, RTL, RtlTest, needs_prover

COVER_CLOCKS = 12


@needs_prover
class Proofs(RtlTest):
    def test_every_claim_holds_by_induction(self):
        self.assertEqual(self.prove(), [])
        model = (self.folder / "proof.smt2").read_text()
        self.assertNotIn("yosys-smt2-assume", model)
        written = sum(len(re.findall(r"\bassert \(", path.read_text()))
                      for path in (HERE / "proofs").glob("*.v*"))
        self.assertEqual(model.count("yosys-smt2-assert"), written)
        self.note(f"{written} assertions proved")

    def test_every_cover_is_reached_from_reset(self):
        self.write_proof(RTL)
        log = self.solve("-c", "-t", COVER_CLOCKS)
        self.assertIn("Status: PASSED", log)
        written = re.findall(r"(\w+) : cover", (HERE / "proofs" / "covers.vh").read_text())
        reached = re.findall(r"Reached cover statement (?:in step \d+ at \S+|at) (\w+)", log)
        self.assertCountEqual(reached, written)
        self.note(f"{len(written)} covers reached")
