"""When a design is built again, and when it is not.

The compiler is a stand-in that counts its links and hands over one real build, which saves minutes.
"""

import os
import shutil
import signal
import subprocess
import time
from pathlib import Path

from harness import BUILD, EDMACSIM
from own_design import MOODY, RTL, DesignTest

COMPILER = """#!/bin/sh
for last; do :; done
if [ -n "$HANG" ]; then touch "$HANG"; sleep 60; fi
: > "$last"
if [ "$last" = design.so ]; then echo link >> "$LINKS"; cp "$REAL_BUILD" design.so; fi
"""
ODD = """it's a "name" $HOME `x` \\ é;"""


class Cache(DesignTest):
    def setUp(self):
        super().setUp()
        cache = os.environ.get("XDG_CACHE_HOME", str(BUILD / "cache"))
        self.json("run", "--write", "xb=2", *MOODY, XDG_CACHE_HOME=cache)
        real = max((log.with_suffix(".so") for log in Path(cache).glob("edmacsim/rtl/*/*.log")
                    if "spare_o" in log.read_text()), key=lambda path: path.stat().st_mtime)
        self.write("compiler", COMPILER).chmod(0o755)
        self.environment = {"CXX": "./compiler", "REAL_BUILD": str(real),
                            "LINKS": str(self.write("links", "")),
                            "XDG_CACHE_HOME": str(self.folder / f"cache {ODD}")}
        shutil.copytree(RTL, self.folder / "rtl")
        self.top = self.folder / "rtl" / "edmac_channel.v"

    def start(self, *options, **environment):
        return subprocess.Popen([EDMACSIM, "run", "--write", "xb=2", "--rtl", self.top, *options],
                                cwd=self.folder, stdout=subprocess.DEVNULL,
                                stderr=subprocess.DEVNULL,
                                env={**os.environ, **self.environment, **environment})

    def links(self):
        return (self.folder / "links").read_text().count("link")

    def digest(self, *options, builds):
        before = self.links()
        report = self.json("run", "--write", "xb=2", "--rtl", self.top, *options,
                           **self.environment)
        self.assertEqual(self.links() - before, builds)
        return report["rtl"]["digest"]

    def test_it_goes_by_content_and_not_by_time_or_place(self):
        first = self.digest(builds=1)
        self.top.touch()
        self.assertEqual(self.digest(builds=0), first)
        self.top = self.top.parent.rename(self.folder / ODD) / self.top.name
        self.top = self.top.rename(self.top.with_name(ODD))
        self.assertEqual(self.digest(builds=0), first)
        self.top.write_text(self.top.read_text() + "// more\n")
        self.assertNotEqual(self.digest(builds=1), first)

    def test_an_included_file_counts_and_so_does_one_that_comes_to_hide_it(self):
        for name in "early", "late":
            (self.folder / name).mkdir()
        self.top.write_text('`include "my words.vh"\n' + self.top.read_text())
        options = ("--rtl-include", "early", "--rtl-include", "late")
        digests = []
        for path, text, builds in [("late", "// one", 1), ("late", "// two", 1),
                                   ("late", "// one", 0), ("early", "// three", 1)]:
            self.write(f"{path}/my words.vh", text)
            digests.append(self.digest(*options, builds=builds))
        self.assertEqual((digests[2], len(set(digests))), (digests[0], 3))

    def test_a_module_that_was_found_by_its_name_counts(self):
        first = self.digest(builds=1)
        walker = self.folder / "rtl" / "edmac_line_walker.v"
        walker.write_text(walker.read_text() + "// more\n")
        self.assertNotEqual(self.digest(builds=1), first)

    def test_defines_and_parameters_count(self):
        self.top.write_text(self.top.read_text().replace(
            "module edmac_channel (", "module edmac_channel #(parameter DEPTH = 1) ("))
        choices = [("--rtl-define", "DEPTH=2"), ("--rtl-param", "DEPTH=2"), ()]
        self.assertEqual(len({self.digest(*options, builds=1) for options in choices}), 3)

    def test_runs_that_start_together_build_once(self):
        runs = [self.start() for _ in range(4)]
        self.assertEqual(([run.wait() for run in runs], self.links()), ([0] * 4, 1))

    def test_a_damaged_library_is_built_again(self):
        self.digest(builds=1)
        next(self.folder.glob("cache*/**/*.so")).write_text("junk")
        self.digest(builds=1)

    def test_a_signal_ends_the_build_and_leaves_nothing(self):
        run = self.start(HANG=str(self.folder / "hangs"))
        while not (self.folder / "hangs").exists() and run.poll() is None:
            time.sleep(0.05)
        run.send_signal(signal.SIGTERM)
        self.assertEqual(run.wait(timeout=30), 128 + signal.SIGTERM)
        self.assertTrue(all(path.is_dir() for path in self.folder.glob("cache*/**/*")))
