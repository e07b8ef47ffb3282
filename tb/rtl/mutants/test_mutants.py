"""A few mutants, for every run of the tests. test_all_mutants.py tries them all."""

from mutants import FAULTS, HARMLESS, write_mutant
from tools import RtlTest, needs_icarus, needs_prover, verilog_in


class Mutants(RtlTest):
    def mutant(self, name):
        return write_mutant(name, self.folder / "rtl")

    def test_every_mutant_still_applies(self):
        self.assertGreaterEqual(len(FAULTS), 40)
        for name in [*FAULTS, *HARMLESS]:
            self.mutant(name)

    @needs_prover
    def test_the_proof_fails_on_a_mutant(self):
        self.assertIn("fields_are_masked_and_signed",
                      self.prove(self.mutant("off1 unsigned on DIGIC 4")))
        self.assertIn("beat_is_exact", self.prove(self.mutant("last beat is a whole word")))

    @needs_icarus
    def test_the_vectors_fail_on_a_mutant(self):
        for name, saying in [("off2a and off2b swapped", "beat_address_o"),
                             ("done gives no interrupt", "irq_o is 0, expected 1"),
                             ("pointer not reset", "beat_address_o is x")]:
            with self.subTest(name):
                self.assertIn(saying, self.replay_vectors(verilog_in(self.mutant(name))))
