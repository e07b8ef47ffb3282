"""The contract for a user's design: what it may do, what it may not, and how a failure is told."""

import json
import os
import shlex
import signal
import subprocess
import time

from harness import EDMACSIM, ROOT
from own_design import CROP, MOODY, MOODY_FILE, DesignTest

MOODS = ["sound", "finish", "stop", "assertion", "loop", "display", "valid follows ready",
         "valid awaits ready", "no reset", "interrupt fades", "heeds early drain", "fatal at once",
         "spin"]
LINE = ("--write", "xb=4096", "--mode", 2)
LINE_BEATS = 2048


def mood(name):
    return {"MOOD": str(MOODS.index(name))}


def place_of(text):
    """FILE:LINE of the first line of the design that holds the text."""
    lines = MOODY_FILE.read_text().splitlines()
    return f"{MOODY_FILE}:{next(n for n, line in enumerate(lines, 1) if text in line)}"


class SoundDesigns(DesignTest):
    def test_the_built_in_rtl_gives_the_same_reports_through_the_option(self):
        for arguments in [("run", *CROP), ("run", *CROP, "--mode", 4, "--camera", "60d"),
                          ("run", ROOT / "docs/examples/xdmac-beside-edmac.ini"),
                          ("sweep", "--write", "xb=64,yb=9", "--vary", "mode=4,16"),
                          ("verify", "--count", 200)]:
            with self.subTest(arguments):
                self.assert_same_but_for_the_design(self.json(*arguments),
                                                    self.json(*arguments, *MOODY))

    def test_and_the_same_failures(self):
        for arguments in [("--inject", "address@45"), ("--inject", "interrupt"),
                          ("--set", "channel17.yb=50")]:
            with self.subTest(arguments):
                run = ("run", *CROP, *arguments, "--no-failure-wave")
                self.assert_same_but_for_the_design(self.json(*run, status=1),
                                                    self.json(*run, *MOODY, status=1))

    def test_a_design_may_rest_and_may_start_late(self):
        for pace in [{"REST_CLOCKS": "1"}, {"REST_CLOCKS": "2"}, {"REST_CLOCKS": "15"},
                     {"START_CLOCKS": "500"}]:
            with self.subTest(pace):
                self.assertEqual(self.json("verify", "--count", 60, *MOODY, **pace)["cases"], 60)

    def test_each_rest_costs_its_clocks(self):
        """A rest follows each beat but the last. The first beat also waits two clocks."""
        period_ns = 1000 / self.json("profile", "5d3")["values"]["engine_mhz"]["value"]
        quick = self.json("run", *LINE, *MOODY)
        self.assertEqual(quick["limit"], "connection width")
        for rest in 1, 2, 15:
            with self.subTest(rest):
                slow = self.json("run", *LINE, *MOODY, REST_CLOCKS=str(rest))
                pauses = (LINE_BEATS - 1) * rest
                self.assertAlmostEqual((slow["time_ns"] - quick["time_ns"]) / period_ns / pauses, 1,
                                       delta=0.01)
                self.assertAlmostEqual(slow["channels"][0]["beats_per_clock"],
                                       LINE_BEATS / (LINE_BEATS + pauses + 2), places=3)
                self.assertEqual(slow["limit"], "RTL pauses")

    def test_pauses_are_not_the_limit_where_the_memory_is(self):
        copy = ("run", "--read", "xb=2048,yb=31", "--write", "xb=2048,yb=31", *MOODY)
        self.assertNotEqual(self.json(*copy, REST_CLOCKS="1")["limit"], "RTL pauses")
        text = self.edmacsim(*copy, REST_CLOCKS="15").stdout
        self.assertRegex(text, r"limit: RTL pauses(.*\n)+.*beats/clock\n.* 0\.063\n")

    def test_patience_is_exact_and_can_be_raised(self):
        run = ("run", "--write", "xb=64", "--no-failure-wave", *MOODY)
        self.json(*run, "--rtl-patience", 15, REST_CLOCKS="15")
        failure = self.json(*run, "--rtl-patience", 14, REST_CLOCKS="15", status=1)["failure"]
        self.assertRegex(failure["message"], r"^stalled(?s:.*)for 15 clocks(?s:.*)--rtl-patience")
        self.json(*run, START_CLOCKS="10000")
        self.assertEqual(self.json(*run, START_CLOCKS="10001", status=1)["result"], "stalled")

    def test_empty_lines_do_not_use_up_the_patience(self):
        self.json("run", "--write", "xa=0,xb=2,xn=1,yb=999", *MOODY, "--rtl-patience", 2)

    def test_random_pauses_do_not_depend_on_the_threads(self):
        one, three = (self.json("verify", "--count", 64, "--jobs", jobs, *MOODY,
                                RANDOM_REST_CLOCKS="3") for jobs in (1, 3))
        self.assertEqual(one, three)
        self.assertNotEqual(one, self.json("verify", "--count", 64, *MOODY))

    def test_what_a_design_prints_goes_to_standard_error(self):
        done = self.edmacsim("run", *LINE, *MOODY, "--json", "--beats", "beats.csv",
                             **mood("display"))
        self.assertEqual(json.loads(done.stdout)["result"], "pass")
        self.assertIn(f"beat five at {self.listed_beats()[5][0]}\non descriptor one\n", done.stderr)
        self.assertIn(f"%Warning-UNOPTFLAT: {place_of('spare_o')}:", done.stderr)
        self.assertNotIn("Walltime", done.stderr)


class FaultyDesigns(DesignTest):
    def failure(self, **environment):
        return self.json("verify", "--count", 40, *MOODY, status=1, **environment)["failure"]

    def test_verify_finds_each_breach_of_the_contract(self):
        for name, result, saying in [
                ("valid follows ready", "mismatch", "not with an input"),
                ("valid awaits ready", "stalled", "must go on without waiting for it"),
                ("no reset", "mismatch", "irq_o = 0   a reset must clear it"),
                ("interrupt fades", "mismatch", "the interrupt is missing"),
                ("heeds early drain", "mismatch", "expected  busy = 1")]:
            with self.subTest(name):
                failure = self.failure(**mood(name))
                self.assertEqual(failure["result"], result)
                self.assertIn(saying, failure["message"])

    def test_a_beat_that_changes_late_in_a_stall_is_found(self):
        for clocks in "12", "100":
            with self.subTest(clocks):
                self.assertIn("stays as it is", self.failure(FIDGET_CLOCKS=clocks)["message"])

    def test_a_waveform_does_not_change_such_a_failure(self):
        plain, *traced = (
            self.json("run", *CROP, *MOODY, "--no-failure-wave", *options, status=1,
                      FIDGET_CLOCKS="12")["failure"]
            for options in [(), ("--wave", "w.vcd", "--wave-detail", "bursts"),
                            ("--wave", "w.vcd")])
        self.assertEqual(traced, [plain, plain])

    def test_a_design_that_halts_ends_the_run_with_its_place(self):
        for name, saying in [("finish", f"{place_of('$finish')}: the design called $finish"),
                             ("stop", f"{place_of('$stop')}: the design called $stop"),
                             ("assertion", f"{place_of('$error')}: Assertion failed"),
                             ("assertion", "five beats are enough"),
                             ("loop", "a combinational loop")]:
            with self.subTest(name):
                report = self.json("run", *LINE, *MOODY, status=1, **mood(name))
                self.assertEqual(report["result"], "halted")
                self.assertIn(saying, report["failure"]["message"])
                self.assertEqual(report["failure_wave"]["marker_ns"], report["failure"]["time_ns"])

    def test_a_second_signal_ends_an_endless_loop(self):
        with subprocess.Popen([EDMACSIM, "run", *map(str, LINE + MOODY)], stderr=subprocess.PIPE,
                              env={**os.environ, **mood("spin")}) as run:
            self.assertIn(b"spinning\n", run.stderr)
            for _ in range(100):
                run.terminate()
                time.sleep(0.05)
                if run.poll() is not None:
                    break
            run.kill()
        self.assertEqual(run.returncode, -signal.SIGTERM)

    def test_one_that_cannot_be_reset_is_refused(self):
        self.refused("verify", *MOODY, saying=["during reset", "a bad parameter"],
                     **mood("fatal at once"))

    def test_both_printed_commands_fail_again(self):
        failure = self.failure(**mood("assertion"))
        self.assertRegex(failure["shrunk"]["setup"], r"^  camera \w+\n  \w+ channel [^\n]*\n$")
        for command in failure["command"], failure["shrunk"]["command"]:
            self.assertIn(" --rtl ", command)
            report = self.json(*shlex.split(command)[1:], status=1, **mood("assertion"))
            self.assertEqual(report["result"], "halted")

    def test_shards_of_different_designs_do_not_merge(self):
        for command in [("verify", "--count", 4),
                        ("sweep", "--write", "xb=64", "--vary", "mode=4,16")]:
            with self.subTest(command[0]):
                for name, options in {"1": ("1/2", *MOODY), "2": ("2/2", *MOODY),
                                      "built-in": ("2/2",),
                                      "patient": ("2/2", *MOODY, "--rtl-patience", 99)}.items():
                    self.write(name, self.edmacsim(*command, "--json", "--shard", *options).stdout)
                self.assertEqual(self.json("merge", 1, 2), self.json(*command, *MOODY))
                self.refused("merge", 1, "built-in", saying="its 'rtl' is absent")
                self.refused("merge", 1, "patient", saying="its 'rtl' is")


class Waveforms(DesignTest):
    def test_the_waveform_and_its_layout_have_the_signals_of_the_design(self):
        wave = self.wave("--write", "xb=64", *MOODY, REST_CLOCKS="3")
        self.assertEqual([value for _, value in wave.changes["write_17.rtl.rest_left"]][-13:-1],
                         [0, 3, 2, 1] * 3)
        self.assertEqual([wave.at(f"write_17.rtl.wide_{bits}", wave.end)
                          for bits in ("95_64", "63_32", "31_0")], [0xffffffff, 0xfffffffb, 4])
        rows = [line.split(".", 1)[1].split("[")[0]
                for line in (self.folder / "w.gtkw").read_text().splitlines() if ".rtl." in line]
        self.assertIn("write_17.rtl.inner.walker.row_q", rows)
        self.assertEqual(set(rows) - set(wave.changes), set())

    def test_a_failure_shows_what_the_design_did_on_that_edge(self):
        for clocks in "1", "12":  # on an edge of the driver's, and on one that it slept through
            with self.subTest(clocks):
                wave = self.wave(*CROP, *MOODY, status=1, FIDGET_CLOCKS=clocks)
                failed_ps = round(self.report["failure"]["time_ns"] * 1000)
                address = "write_17.rtl.beat_address_o"
                self.assertEqual([wave.at(address, failed_ps - 1), wave.at(address, failed_ps)],
                                 [0x08000000, 0x08000001])
                self.assertIn("@800200\n-RTL of write 17\n", (self.folder / "w.gtkw").read_text())

    def test_the_design_is_clocked_on_every_edge_of_a_stall(self):
        wave = self.wave(*CROP, *MOODY, "--wave-time", "0us+2us")
        counts = [value for _, value in wave.changes["write_17.rtl.stalled_clocks"] if value != "x"]
        longest = max(counts)
        self.assertGreater(longest, 20)
        at = counts.index(longest)
        self.assertEqual(counts[at - longest:at + 1], list(range(longest + 1)))
