"""Checks that every faulty copy of the RTL is caught."""
from mutants import FAULTS, HARMLESS, write_mutant
from tools import RtlTest, needs_icarus, needs_prover, verilog_in


class AllMutants(RtlTest):
    def mutants(self, names):
        return ((name, write_mutant(name, self.folder / "rtl")) for name in names)

    @needs_icarus
    def test_every_fault_shows_at_the_ports(self):
        for name, rtl in self.mutants(FAULTS):
            with self.subTest(name):
                verdict = self.replay_vectors(verilog_in(rtl))
                self.note(f"{name}: {verdict}")
                self.assertRegex(verdict, "^FAIL on clock")

    @needs_prover
    def test_every_fault_breaks_the_proof(self):
        for name, rtl in self.mutants(FAULTS):
            with self.subTest(name):
                broken = self.prove(rtl)
                self.note(f"{name}: breaks {', '.join(broken)}")
                self.assertTrue(broken)

    @needs_prover
    def test_harmless_changes_keep_the_proof(self):
        for name, rtl in self.mutants(HARMLESS):
            with self.subTest(name):
                self.assertEqual(self.prove(rtl), [])
