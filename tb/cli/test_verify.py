"""Tests of `edmacsim verify`."""
import json
import os
import pty
import re
import shlex
import signal
import subprocess

from harness import EDMACSIM, CommandTest, warning_codes
from waveform import Waveform, WaveTest

OFFSETS = ["off1a", "off1b", "off2a", "off2b", "off3"]


class Campaign(CommandTest):
    def test_no_options_fill_every_bin(self):
        report = self.json("verify", "--strict")
        coverage = report["coverage"]
        self.assertEqual((report["result"], report["cases"], coverage["missed"]),
                         ("pass", 10000, []))
        self.assertEqual({coverage["filled"], coverage["total"]}, {len(coverage["bins"])})
        wanted = [f"{field}.{registers}.{corner}" for registers in ["digic3-4", "digic5"]
                  for fields, corners in [(OFFSETS, ["min", "negative", "positive", "max"]),
                                          (["xn", "ya", "yb", "yn"], ["0", "1", "max"])]
                  for field in fields for corner in corners]
        wanted += [f"alignment.{at}-of-{mode}" for mode in (2, 4, 8, 16) for at in range(mode)]
        for name in [*wanted, "stall.line-end", "wrap.in-line", "restart.after-abort"]:
            self.assertGreater(coverage["bins"][name], 0, name)

    def test_missed_bins_are_named_and_are_a_warning(self):
        report = self.json("verify", "--count", 3)
        missed = [name for name, cases in report["coverage"]["bins"].items() if cases == 0]
        self.assertGreater(len(missed), 50)
        self.assertEqual(report["coverage"]["missed"], missed)
        self.assertEqual(warning_codes(report), ["missed-bins"])
        text = self.edmacsim("verify", "--count", 3, "--strict", status=1).stdout
        self.assertEqual(re.search(r"^missed:(.*?)\n\n", text, re.S | re.M)[1].split(), missed)
        self.assertLessEqual(max(map(len, text.splitlines())), 100)

    def test_threads_change_nothing(self):
        for options, status in [((), 0), (("--inject", "address@3000"), 1)]:
            outputs = {self.edmacsim("verify", "--count", 150, "--jobs", jobs, *options,
                                     status=status).stdout for jobs in (1, 2, 7)}
            self.assertEqual(len(outputs), 1)

    def test_a_case_depends_only_on_the_seed_and_its_number(self):
        whole = self.json("verify", "--seed", 9, "--count", 6)
        alone = [self.json("verify", "--seed", 9, "--case", k) for k in range(1, 7)]
        self.assertEqual(sum(case["beats_checked"] for case in alone), whole["beats_checked"])
        for name, cases in whole["coverage"]["bins"].items():
            self.assertEqual(sum(case["coverage"]["bins"][name] for case in alone), cases, name)
        other_seed = self.json("verify", "--seed", 10, "--case", 1)
        self.assertEqual(len({case["setup"] for case in [*alone, other_seed]}), 7)

    def test_bad_options_are_refused(self):
        for arguments, phrases in [
            (["--count", 0], ["--count", "use 1 to"]),
            (["--seed", "x"], "--seed"),
            (["--jobs", 0], "--jobs"),
            (["--case", 0], "--case"),
            (["--case", 1, "--count", 2], "leave out"),
            (["--shard", "0/4"], ["--shard", "use 1 to 4"]),
            (["--shard", "5/4"], "use 1 to 4"),
            (["--shard", "1/0"], "N in I/N"),
            (["--shard", "1"], "I/N"),
            (["--shard", "1/4/2"], "I/N"),
            (["--inject", "gremlin"], ["--inject", "missing-beat"]),
        ]:
            with self.subTest(arguments):
                self.refused("verify", *arguments, saying=phrases)

    def test_a_terminal_is_shown_progress_and_a_signal_stops_it(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            ours, theirs = pty.openpty()
            with subprocess.Popen([EDMACSIM, "verify", "--count", str(10**9), "--json"],
                                  stdout=subprocess.PIPE, stderr=theirs) as process:
                os.close(theirs)
                shown = os.read(ours, 100)
                process.send_signal(number)
                report = json.loads(process.communicate()[0])
            os.close(ours)
            self.assertIn(b"verifying", shown)
            self.assertEqual((process.returncode, report["result"]), (128 + number, "interrupted"))
            self.assertGreater(report["cases"], 0)


class Failure(CommandTest):
    def failure(self, fault):
        report = self.json("verify", "--count", 100, "--inject", fault, status=1)
        self.assertEqual(report["result"], "mismatch")
        return report["failure"]

    def test_a_fault_that_no_case_reaches_is_warned_of(self):
        command = ["verify", "--count", 4, "--inject", "address@99999999"]
        whole = self.json(*command)
        self.assertIn("fault-unseen", [warning["code"] for warning in whole["warnings"]])
        shard = self.edmacsim(*command, "--shard", "1/1", "--json").stdout
        self.assertEqual(self.json("merge", "-", stdin=shard.encode()), whole)

    def again(self, command):
        program, *arguments = shlex.split(command)
        self.assertEqual(program, "edmacsim")
        return self.edmacsim(*arguments, status=1).stdout

    def test_every_fault_is_found_and_the_printed_commands_repeat_it(self):
        for fault in ["address@45", "count@9", "missing-beat@4 + 4", "extra-beat", "corrupt-byte@7",
                      "stray-write@3", "end-address", "interrupt"]:
            with self.subTest(fault):
                failure = self.failure(fault)
                repeated = self.again(failure["command"])
                for part in (failure, failure["shrunk"]):
                    self.assertIn(part["setup"] + part["message"], repeated)
                    self.assertIn(f"run it again: {part['command']}\n", repeated)
                self.assertRegex(self.again(failure["shrunk"]["command"]), "^mismatch")

    def test_shrinking_leaves_one_line_with_no_beat_to_spare(self):
        failure = self.failure("address@45")
        self.assertIn("off", failure["setup"])
        self.assertRegex(failure["shrunk"]["setup"], r"\A  camera \w+\n.* mode: xb=\d+\n\Z")
        without_fault = shlex.split(failure["shrunk"]["command"])[1:-2]
        self.assertEqual(self.json(*without_fault)["beats_checked"], 46)

    def test_the_lowest_failing_case_is_the_one_reported(self):
        number = self.failure("address@2000")["case"]
        self.assertGreater(number, 1)
        self.edmacsim("verify", "--count", number - 1, "--inject", "address@2000")


class Waveforms(WaveTest):
    def test_a_case_is_traced_whole_and_unchanged(self):
        """These have aborts, restarts, back-pressure and register traffic between them."""
        for case in range(1, 9):
            with self.subTest(case):
                plain = self.json("verify", "--case", case)
                traced = self.json("verify", "--case", case, "--wave", "w.vcd")
                self.assertEqual(traced.pop("wave"),
                                 {"file": "w.vcd", "layout": "w.gtkw", "complete": True})
                self.assertEqual(traced, plain)
                self.assertEqual(len(Waveform(self.folder / "w.vcd").beats()),
                                 plain["beats_checked"])

    def test_the_marker_is_on_the_shrunk_failure(self):
        report = self.json("verify", "--count", 20, "--inject", "address@45", "--wave", "w.vcd",
                           status=1)
        self.assertIn(f" at {report['wave']['marker_ns']:.1f} ns, beat 45",
                      report["failure"]["shrunk"]["message"])

    def test_a_campaign_that_passes_leaves_no_file(self):
        done = self.edmacsim("verify", "--count", 2, "--wave", "w.vcd")
        self.assertIn("no case failed, so there is no waveform", done.stderr)
        self.assertEqual(self.names(), [])
        self.refused("verify", "--wave", "gone/w.vcd", saying="--wave")
