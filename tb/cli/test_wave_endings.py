"""Waveforms of runs that fail, are interrupted, or cannot be written."""

import json
import os
import resource
import signal
import subprocess
import time

from harness import EDMACSIM
from waveform import Waveform, WaveTest, needs_fst2vcd

CROP = ("--read", "xb=720,yb=23,off1b=240", "--write", "xb=720,yb=23")
SMALL_MISMATCH = ("run", "--write", "xb=64", "--inject", "address@2")


@needs_fst2vcd
class Failures(WaveTest):
    def failure_wave(self, *arguments):
        """Gives the waveform that nobody asked for, and the time of its marker."""
        self.report = self.json("run", *arguments, status=1)
        stem = self.report["result"]
        self.assertEqual(self.report["failure_wave"]["layout"], f"{stem}.gtkw")
        wave = Waveform(self.folder / f"{stem}.fst")
        marker = round(self.report["time_ns"] * 1000)
        self.assertRegex((self.folder / f"{stem}.gtkw").read_text(), rf"\n\*\S+ {marker} ")
        self.assertEqual(self.words(wave, "failure", f"{stem}.words"),
                         [(marker, wave.end, stem.replace("-", " "))])
        return wave, marker

    def test_the_marker_is_on_the_failing_beat(self):
        wave, marker = self.failure_wave(*CROP, "--inject", "address@1000")
        right = 0x08000000 + 16 * 1000
        for time_ps in (marker - 1, marker):
            self.assertEqual([wave.at(f"write_17.{name}", time_ps) for name in
                              ("beat", "line", "address", "expected_address", "mismatch")],
                             [1000, 22, right ^ 0x20, right, 1])
        self.assertEqual([level for _, level in wave.changes["write_17.mismatch"]], [0, 1])
        self.assertGreater(wave.start, 0)

    def test_every_fault(self):
        for fault in ("count@9", "missing-beat@9", "corrupt-byte@9", "extra-beat", "end-address",
                      "interrupt", "address@0"):
            with self.subTest(fault):
                wave, marker = self.failure_wave("--write", "xb=400", "--inject", fault)
                self.assertEqual(wave.at("write_17.mismatch", marker), 1)
        self.failure_wave("--write", "xb=400", "--inject", "stray-write@9")

    def test_a_stall_shows_who_waits(self):
        wave, _ = self.failure_wave("--read", "xb=400", "--write", "xb=800")
        self.assertEqual([self.words(wave, f"{scope}.state", "stalled.words")[-1][2]
                          for scope in ("read_25", "write_17")], ["idle", "source wait"])

    def test_a_stall_that_is_found_long_after(self):
        wave, marker = self.failure_wave(self.write(
            "late.ini", "[channel 4]\nconnection = 6\naddress = 0\ngeometry = xb=64\n"
            "[channel 8]\nconnection = 8\naddress = 0x1000\ngeometry = xb=64\n"
            "after = channel 4\nstart_us = 900000\n"))
        self.assertLess(wave.end, marker + 10**6)

    def test_an_overflow(self):
        scenario = self.write("fast.ini", "[connection 0]\nkind = sensor\nline_bytes = 8192\n"
                              "line_time_us = 2\n[channel 4]\nconnection = 0\naddress = 0\n"
                              "geometry = xb=8192, yb=9\nmode = 2\n")
        self.failure_wave(scenario)
        self.assertEqual(self.report["result"], "overflow")

    def test_a_bus_error(self):
        wave, marker = self.failure_wave("--write", "xb=64", "--dst", "0x0fffffe0", "--camera",
                                         "40d")
        self.assertEqual(wave.at(f"{wave.channels()[0]}.address", marker), 0x10000000)
        self.assertEqual(self.report["result"], "bus-error")

    def test_a_waveform_that_shows_the_failure_is_enough(self):
        for window in [(), ("--wave-beats", "2+1"), ("--wave-at", "beat=1")]:
            printed = self.edmacsim(*SMALL_MISMATCH, "--wave", "my w.vcd", *window, status=1).stdout
            self.assertIn("\nlook at it: gtkwave 'my w.gtkw'\nrun it again", printed)
            self.assertEqual(self.names(), ["my w.gtkw", "my w.vcd", "my w.words"])
        printed = self.edmacsim(*SMALL_MISMATCH, "--wave", "w.vcd", "--wave-beats", "0+2",
                                status=1).stdout
        self.assertIn("\nlook at it: gtkwave mismatch.gtkw\nrun it again", printed)

    def test_it_can_be_turned_off_and_a_pass_writes_nothing(self):
        self.assertNotIn("gtkwave",
                         self.edmacsim(*SMALL_MISMATCH, "--no-failure-wave", status=1).stdout)
        self.edmacsim("run", *CROP)
        self.assertEqual(self.names(), [])

    def test_it_replaces_only_its_own_files(self):
        def layout(*options):
            return self.json(*SMALL_MISMATCH, *options, status=1)["failure_wave"]["layout"]

        self.assertEqual([layout(), layout()], ["mismatch.gtkw"] * 2)
        self.write("mismatch.gtkw", "saved from GTKWave")
        self.edmacsim("run", "--write", "xb=64", "--wave", "mismatch-2.fst")
        (self.folder / "mismatch-3.words").symlink_to("elsewhere")
        before = {path: path.read_bytes() for path in self.folder.iterdir() if path.exists()}
        self.assertEqual(layout("--beats", "mismatch-4.fst"), "mismatch-5.gtkw")
        self.assertEqual({path: path.read_bytes() for path in before}, before)
        self.assertFalse((self.folder / "elsewhere").exists())

    def test_a_folder_that_cannot_be_written_hides_no_verdict(self):
        gone = self.folder / "gone"  # which stops root as well
        gone.mkdir()
        done = subprocess.run([EDMACSIM, *SMALL_MISMATCH], cwd=gone, preexec_fn=gone.rmdir,
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, 1)
        self.assertRegex(done.stdout, "^mismatch on write channel 17")
        self.assertNotIn("gtkwave", done.stdout)
        self.assertIn("no waveform of the failure: cannot write 'mismatch.fst'", done.stderr)


class OtherEndings(WaveTest):
    @needs_fst2vcd
    def test_a_signal_leaves_a_valid_file_with_every_beat_so_far(self):
        for number, name in [(signal.SIGINT, "w.vcd"), (signal.SIGTERM, "w.fst")]:
            os.mkfifo(self.folder / "pipe")
            with subprocess.Popen([EDMACSIM, "run", "--write", "xb=32768,yb=999", "--json",
                                   "--wave", name, "--beats", "pipe"], cwd=self.folder,
                                  stdout=subprocess.PIPE) as process:
                # The run cannot get far while nobody reads its beats.
                with open(self.folder / "pipe") as pipe:
                    beats = pipe.readline()
                    process.send_signal(number)
                    self.write("beats.csv", beats + pipe.read())
                report = json.loads(process.communicate()[0])
            self.assertEqual((process.returncode, report["result"]), (128 + number, "interrupted"))
            self.assertEqual(Waveform(self.folder / name).beats(), self.listed_beats())
            self.assertIn(name, (self.folder / "w.gtkw").read_text())
            os.unlink(self.folder / "pipe")

    def test_a_full_disk(self):
        for name in ("w.vcd", "w.fst"):
            (self.folder / name).symlink_to("/dev/full")
            self.refused("run", *CROP, "--wave", name, saying=[name, "space"])
        self.assertEqual(self.names(), ["w.fst", "w.vcd"])

    def test_a_limit_on_the_size_of_files_keeps_the_old_file(self):
        for name in ("w.vcd", "w.fst"):
            for limit in (0, 512, 5000, 30000, 70000):
                old = self.write(name, "old")
                done = subprocess.run(
                    [EDMACSIM, "run", *CROP, "--wave", name], cwd=self.folder, capture_output=True,
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)))
                self.assertEqual((done.returncode, done.stdout), (2, b""), (name, limit))
                self.assertRegex(done.stderr.decode(), f"^[^\n]*cannot write '{name}'[^\n]*\n$")
                self.assertEqual((old.read_text(), self.names()), ("old", [name]))
            old.unlink()

    def test_the_viewer_is_started_on_the_layout(self):
        self.write("gtkwave", '#!/bin/sh\necho "$@" >started.part; /bin/mv started.part started\n'
                   ).chmod(0o755)
        command = [EDMACSIM, "run", "--write", "xb=64", "--wave=-a b.vcd", "--wave-open"]
        for path, complaint in [("/absent", "cannot start gtkwave"), (str(self.folder), "^$")]:
            done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True,
                                  env={**os.environ, "PATH": path, "DISPLAY": "none"}, check=True)
            self.assertRegex(done.stderr, complaint)
        deadline = time.monotonic() + 60
        while not (self.folder / "started").exists() and time.monotonic() < deadline:
            time.sleep(0.01)
        self.assertEqual((self.folder / "started").read_text(), "./-a b.gtkw\n")
