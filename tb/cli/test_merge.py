"""Tests of `edmacsim merge`."""
import json
import os
import subprocess
from pathlib import Path

from harness import EDMACSIM, CommandTest, needs_programs

VERIFY = ["verify", "--count", 101, "--seed", 5]
SWEEP = ["sweep", "--write", "xb=64,yb=15", "--vary", "mode=4,16", "--vary", "xb=32,64,96"]


class MergeTest(CommandTest):
    def shard(self, command, index, count, name=None):
        done = subprocess.run([EDMACSIM, *map(str, command), "--json", "--shard",
                               f"{index}/{count}"], stdout=subprocess.PIPE, timeout=300)
        self.assertIn(done.returncode, (0, 1))
        return self.write(name or f"{index}.json", done.stdout).name

    def shards(self, command, count):
        return [self.shard(command, index, count) for index in range(count, 0, -1)]

    def assert_merges_to_the_whole(self, command, count, status=0):
        files = self.shards(command, count)
        for form in [[], ["--json"]]:
            self.assertEqual(self.edmacsim("merge", *files, *form, status=status).stdout,
                             self.edmacsim(*command, *form, status=status).stdout)


class Verify(MergeTest):
    def test_four_shards_print_as_one_run(self):
        self.assert_merges_to_the_whole(VERIFY, 4)
        sizes = [json.loads((self.folder / f"{i}.json").read_text())["cases"] for i in (1, 2, 3, 4)]
        self.assertEqual(sizes, [26, 25, 25, 25])

    def test_so_do_shards_that_failed(self):
        self.assert_merges_to_the_whole([*VERIFY, "--inject", "address@3000"], 3, status=1)

    def test_so_do_more_shards_than_cases(self):
        self.assert_merges_to_the_whole(["verify", "--count", 2], 3)

    def test_reports_are_read_however_they_were_saved(self):
        files = self.shards(VERIFY, 2)
        whole = self.edmacsim("merge", *files).stdout
        texts = [(self.folder / name).read_text() for name in files]
        sorted_keys = [json.dumps(json.loads(text), sort_keys=True) for text in texts]
        for saved in ["".join(texts).encode(), "".join(sorted_keys).encode("utf-8-sig"),
                      "\n".join(texts).replace("\n", "\r\n").encode("utf-16")]:
            self.assertEqual(self.edmacsim("merge", "-", stdin=saved).stdout, whole)

    @needs_programs("parallel")
    def test_the_recipe_for_gnu_parallel(self):
        recipe = ("parallel edmacsim verify --count 101 --seed 5 --shard {}/4 --jobs 1 --json "
                  "::: $(seq 4) | edmacsim merge -")
        path = f"{Path(EDMACSIM).parent}{os.pathsep}{os.environ['PATH']}"
        # An empty home and no $PARALLEL, so that a user's own list of machines is not picked up.
        done = subprocess.run(["bash", "-o", "pipefail", "-c", recipe], cwd=self.folder, text=True,
                              env={"PATH": path, "HOME": str(self.folder)}, stdout=subprocess.PIPE,
                              check=True, timeout=300)
        self.assertEqual(done.stdout, self.edmacsim(*VERIFY).stdout)


class Sweep(MergeTest):
    def test_shards_print_as_one_run(self):
        self.assert_merges_to_the_whole(SWEEP, 4)

    def test_they_give_the_same_csv_and_plot(self):
        self.edmacsim("merge", *self.shards(SWEEP, 2), "--csv", "a.csv", "--plot", "a.svg")
        self.edmacsim(*SWEEP, "--csv", "b.csv", "--plot", "b.svg")
        for kind in ("csv", "svg"):
            self.assertEqual(*[(self.folder / f"{name}.{kind}").read_text() for name in "ab"])

    def test_a_shard_of_another_sweep_is_refused(self):
        first = self.shard(SWEEP, 1, 2)
        for command, phrase in [([*SWEEP, "--dst", 64], "'scenario'"),
                                ([*SWEEP[:-1], "xb=32,64,128"], "another run"),
                                (VERIFY, "'command' is \"verify\", not \"sweep\"")]:
            with self.subTest(command):
                self.refused("merge", first, self.shard(command, 2, 2), saying=phrase)


class Refusals(MergeTest):
    SMALL = ["verify", "--count", 8]

    def setUp(self):
        super().setUp()
        self.shards(self.SMALL, 2)

    def test_a_missing_or_doubled_shard(self):
        self.refused("merge", "1.json", saying="shard 2/2 is missing")
        self.refused("merge", self.shard(self.SMALL, 2, 20, "few.json"),
                     saying="19 shards are missing (1/20, 3/20,")
        self.refused("merge", "1.json", "2.json", self.shard(self.SMALL, 1, 2, "copy.json"),
                     saying="copy.json:1: shard 1/2 is in 1.json:1 too")

    def test_a_shard_of_another_run(self):
        for command, count, phrase in [
            ([*self.SMALL, "--seed", 2], 2, "'seed' is 2, not 1"),
            (["verify", "--count", 9], 2, "'cases' is 9, not 8"),
            ([*self.SMALL, "--inject", "count"], 2, "'inject' is \"count\", not null"),
            (self.SMALL, 3, "'count' is 3, not 2"),
        ]:
            with self.subTest(phrase):
                self.refused("merge", "1.json", self.shard(command, 2, count, "other.json"),
                             saying=["other.json", "1.json", phrase])

    def test_a_stopped_or_damaged_shard(self):
        report = json.loads((self.folder / "2.json").read_text())
        for change, phrase in [
            ({"cases": 3, "result": "interrupted"}, "stopped after 3 of its 4 cases"),
            ({"cases": 5}, "'cases'"),
            ({"beats_checked": -1}, "'beats_checked'"),
            ({"result": "mismatch"}, "no case failed"),
            ({"failed_cases": 1}, "'result'"),
            ({"coverage": {}}, "'camera.digic3'"),
        ]:
            with self.subTest(change):
                self.write("2.json", json.dumps({**report, **change}))
                self.refused("merge", "1.json", "2.json", saying=["shard 2/2", phrase])

    def test_an_option_that_is_for_a_sweep(self):
        self.refused("merge", "1.json", "2.json", "--csv", "a.csv", saying="for a sweep")

    def test_a_file_that_is_no_shard(self):
        cut = "".join((self.folder / "2.json").read_text().splitlines(keepends=True)[:5])
        for content, phrase in [
            ("", "bad: it is empty"),
            ("\n\n" + cut.rstrip(), "cut off"),
            ("\n\npass: 8 cases", "bad:3: this is not JSON"),
            ("[]", "--shard I/N --json"),
            (self.edmacsim(*self.SMALL, "--json").stdout, "not the report of a shard"),
        ]:
            with self.subTest(phrase):
                self.refused("merge", "1.json", self.write("bad", content).name, saying=phrase)
        self.refused("merge", "absent.json", saying="absent.json")
        self.refused("merge", saying="REPORT.json")
