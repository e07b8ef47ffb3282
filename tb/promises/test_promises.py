"""The two promises: programs written against a release keep working, and its files still open.

The folder 0.1.0 holds what that release printed and read. Never edit it to make a test pass.
"""

import configparser
import json
import re
import shutil
import subprocess
from pathlib import Path

import record
from harness import BUILD, EDMACSIM, ROOT, CommandTest, needs_programs

RELEASE = Path(__file__).with_name("0.1.0")


class Commands(CommandTest):
    """Options, exit statuses, JSON keys, profile names, scenarios and shards."""

    expected = record.from_text((RELEASE / "expected.txt").read_text())

    def test_no_fact_of_the_release_is_lost(self):
        found = set(record.record(EDMACSIM, RELEASE))
        self.assertGreater(len(self.expected), 1000)
        lost = [fact for fact in self.expected if fact not in found]
        self.assertFalse(lost, "\nthe release gave these, and this build does not:\n" +
                         record.to_text(lost))

    def test_each_kind_of_break_is_seen(self):
        line = "explain xb=720,yb=479,off1b=240"
        (self.folder / "release").mkdir()
        self.write("release/commands.txt", line)

        def facts_through(pipe):
            program = self.write("broken", f'#!/bin/sh\n"{EDMACSIM}" "$@" | {pipe}\n')
            program.chmod(0o755)
            return set(record.record(program, self.folder / "release"))

        whole = facts_through("cat")
        for pipe, fact in [
            ("sed s/end_address/last_address/", ("keys explain .", "end_address=number")),
            ("sed 's/\"xb\": 720/\"xb\": \"720\"/'", ("keys explain geometry", "xb=number")),
            ("sed s/345600/345602/", (line, "bytes=345600")),
            ("cat; exit 1", (line, "status=0")),
            ("sed s/--addr/--start/", ("options explain", "--addr=")),
        ]:
            with self.subTest(pipe):
                self.assertIn(fact, self.expected)
                self.assertIn(fact, whole - facts_through(pipe))


class Profiles(CommandTest):
    def changed_keys(self, stored, opened):
        """The keys of the file `stored` that edmacsim does not find in the file `opened`."""
        parser = configparser.ConfigParser(inline_comment_prefixes=";")
        parser.optionxform = str
        parser.read(stored)
        values = self.json("profile", opened)["values"]
        return [key for section in parser.sections() if section != "profile"
                for key, text in parser[section].items()
                if values[key]["value"] != (float(text) if re.fullmatch(r"[\d.]+", text) else text)]

    def test_every_stored_value_is_read(self):
        profiles = list(RELEASE.glob("profiles/*.ini"))
        self.assertEqual(len(profiles), 6)
        for profile in profiles:
            with self.subTest(profile.name):
                self.assertEqual(self.changed_keys(profile, profile), [])

    def test_a_changed_value_is_seen(self):
        stored = RELEASE / "profiles/5d3.ini"
        changed = self.write("changed.ini", stored.read_text().replace("tWR = 6", "tWR = 7"))
        self.assertEqual(self.changed_keys(stored, changed), ["tWR"])


class Shards(CommandTest):
    def stored(self, command, change=lambda report: None):
        reports = [json.loads((RELEASE / f"shards/{command}-{i}.json").read_text()) for i in (1, 2)]
        for report in reports:
            change(report)
        return [self.write(f"{i}.json", json.dumps(report)) for i, report in enumerate(reports, 1)]

    def test_a_set_from_two_releases_is_refused(self):
        for command in ["verify --count 200 --seed 5",
                        "sweep --write xb=64,yb=15 --vary mode=4,16 --vary xb=32,64"]:
            with self.subTest(command):
                new = self.edmacsim(*command.split(), "--shard", "2/2", "--json").stdout
                self.refused("merge", self.stored(command.split()[0])[0], self.write("new", new),
                             saying=["'version'", "0.1.0"])

    def test_a_release_keeps_its_own_coverage_bins(self):
        def count_other_corners(report):
            report["coverage"]["bins"] = {"old.often": 60, "old.never": 0}

        coverage = self.json("merge", *self.stored("verify", count_other_corners))["coverage"]
        self.assertEqual(coverage, {"filled": 1, "total": 2, "missed": ["old.never"],
                                    "bins": {"old.often": 120, "old.never": 0}})

    def test_damaged_bins_are_refused(self):
        for bins in [lambda index: {}, lambda index: {"no-family": 1},
                     lambda index: {"a.\x1b[2J": 1}, lambda index: {f"old.{index}": 1},
                     lambda index: {f"old.{i}": 1 for i in range(index)}]:
            def damage(report):
                report["coverage"]["bins"] = bins(report["shard"]["index"])

            with self.subTest(bins(2)):
                self.refused("merge", *self.stored("verify", damage), saying="run shard")


@needs_programs("verilator")
class Ports(CommandTest):
    def fits(self, rtl):
        """-Wall refuses a port that is new, or that has another name, width or direction."""
        return subprocess.run(["verilator", "--lint-only", "-Wall", "--top-module", "ports",
                               f"-I{rtl}", RELEASE / "ports.v", *rtl.glob("*.v")],
                              cwd=self.folder, capture_output=True, text=True)

    def test_a_design_for_the_release_still_fits(self):
        done = self.fits(ROOT / "rtl")
        self.assertEqual(done.returncode, 0, done.stderr)

    def test_a_changed_port_is_seen(self):
        channel = Path(shutil.copytree(ROOT / "rtl", self.folder / "rtl"), "edmac_channel.v")
        text = channel.read_text()
        for old, new in [("drained_i,", "drained_i, input wire new_i,"),
                         ("[ 4:0] beat_bytes_o", "[ 5:0] beat_bytes_o"),
                         ("walking_o", "moving_o")]:
            with self.subTest(new):
                channel.write_text(text.replace(old, new))
                self.assertRegex(self.fits(channel.parent).stderr, r"(?m)^%\S+ \S*ports.v")


@needs_programs("cc")
class Header(CommandTest):
    """The test released_program runs the frozen program with today's library."""

    def compiles(self, folder):
        """C refuses a second declaration of a function that has other types."""
        declarations = re.findall(r"^\w[^;{(\n]*\([^;]*\);", (RELEASE / "edmacsim.h").read_text(),
                                  re.M)
        self.assertEqual(len(declarations), 17)
        source = (RELEASE / "program.c").read_text() + "\n".join(declarations)
        return subprocess.run(["cc", "-std=c11", "-Wall", "-Werror", "-fsyntax-only",
                               f"-I{folder}", self.write("program.c", source)],
                              capture_output=True, text=True)

    def test_the_program_compiles_with_the_new_header(self):
        done = self.compiles(ROOT / "sim/library")
        self.assertEqual(done.returncode, 0, done.stderr)

    def test_the_library_keeps_its_name(self):
        self.assertTrue((BUILD / "sim/library/libedmacsim.so.0").exists())

    def test_a_changed_header_is_seen(self):
        text = (ROOT / "sim/library/edmacsim.h").read_text()
        for old, new in [("edmacsim_time_ps", "edmacsim_time"), ("[2048]", "[4096]"),
                         ("uint64_t stop_on", "uint32_t stop_on")]:
            with self.subTest(new):
                self.write("edmacsim.h", text.replace(old, new))
                self.assertNotEqual(self.compiles(self.folder).returncode, 0)
