"""What must hold with every Verilator: one channel in each scope, and the two fallbacks."""

import os
import shutil
import subprocess

from harness import BUILD, ROOT, needs_programs
from waveform import Waveform, WaveTest

WITH_FALLBACKS = os.environ.get("EDMACSIM_WITH_FALLBACKS",
                                BUILD / "tb/cli/edmacsim_with_fallbacks")
CROP = ("--read", "xb=720,yb=11,off1b=240", "--write", "xb=720,yb=11")


class Contexts(WaveTest):
    def test_a_scope_has_only_its_own_channel(self):
        def inside(wave, scope):
            return {name.removeprefix(scope) for name in wave.changes if name.startswith(scope)}

        alone = inside(self.wave("--write", "xb=64"), "write_17.rtl.")
        copy = self.wave(*CROP)
        self.assertIn("beat_address_o", alone)
        for scope, address in [("read_25.rtl.", 0x02000000), ("write_17.rtl.", 0x08000000)]:
            self.assertEqual(inside(copy, scope), alone)
            self.assertEqual({value >> 24 for _, value in copy.changes[scope + "beat_address_o"]},
                             {0, address >> 24})

    def test_a_trace_after_an_earlier_pass_has_freed_its_channels(self):
        wave = self.wave(ROOT / "docs/examples/5d3-raw-lines.ini", "--wave-beats", "0+8")
        self.assertEqual(len(wave.beats()), 8)


@needs_programs("vcd2fst", "fst2vcd")
class Fallbacks(WaveTest):
    def test_the_run_and_its_waveform_are_the_same(self):
        wave = self.wave(*CROP, name="w.fst")
        report = self.report
        (self.folder / "scratch").mkdir()
        self.assertEqual(self.wave(*CROP, name="w.fst", program=WITH_FALLBACKS,
                                   TMPDIR=str(self.folder / "scratch")).changes, wave.changes)
        self.assertEqual(self.report, report)
        self.assertEqual(os.listdir(self.folder / "scratch"), [])

    def test_a_failure_replaces_its_waveform_with_the_same_bytes(self):
        contents = []
        for zone in ("UTC0", "EAST-5"):
            self.edmacsim("run", *CROP, "--inject", "address@9", status=1, program=WITH_FALLBACKS,
                          TZ=zone)
            contents.append((self.folder / "mismatch.fst").read_bytes())
        self.assertEqual(contents[0], contents[1])
        self.assertEqual(self.names(), ["mismatch.fst", "mismatch.gtkw", "mismatch.words"])
        self.assertEqual(Waveform(self.folder / "mismatch.fst").changes["failure"][-1][1], 1)

    def test_without_the_converter_only_fst_is_refused(self):
        self.refused("run", *CROP, "--wave", "w.fst", program=WITH_FALLBACKS, PATH="/absent",
                     saying=["vcd2fst", "install GTKWave", ".vcd"])
        self.assertEqual(self.names(), [])
        self.edmacsim("run", *CROP, "--wave", "w.vcd", program=WITH_FALLBACKS, PATH="/absent")

    def test_a_converter_that_fails_keeps_the_old_file(self):
        old = self.write("w.fst", "old")
        real = shutil.which("vcd2fst")
        for script in ["exit 1", "exit 0", f'{real} "$@" && truncate -c -s -1 -- "$2"']:
            self.write("vcd2fst", f"#!/bin/sh\n{script}\n").chmod(0o755)
            self.refused("run", *CROP, "--wave", "w.fst", program=WITH_FALLBACKS,
                         PATH=f"{self.folder}:{os.environ['PATH']}", saying=["w.fst", "vcd2fst"])
            self.assertEqual(old.read_text(), "old")


class TooOld(WaveTest):
    @needs_programs("meson")
    def test_meson_refuses_it_with_a_sentence(self):
        self.write("verilator.pc", "Name: verilator\nDescription: an old one\nVersion: 4.228\n")
        done = subprocess.run(["meson", "setup", self.folder / "build", ROOT], text=True,
                              env={**os.environ, "PKG_CONFIG_PATH": self.folder},
                              capture_output=True)
        self.assertNotEqual(done.returncode, 0)
        self.assertIn("needs Verilator 5.006 or newer, and this is 4.228.", done.stdout)
