"""The text, the JSON and the legend of a run agree, because they come from one declaration."""

import re

from harness import ROOT, CommandTest

EXAMPLES = ROOT / "docs" / "examples"
NOT_STATISTICS = ("result", "warnings", "sdram")


def paths_of(value, path=""):
    if isinstance(value, dict):
        return {found for key, inner in value.items()
                for found in paths_of(inner, f"{path}.{key}".lstrip("."))}
    if isinstance(value, list):
        return {found for inner in value for found in paths_of(inner, path + "[]")}
    return {path}


class Statistics(CommandTest):
    def legend(self):
        lines = self.edmacsim("run", "--legend").stdout.splitlines()[1:]
        return {line.split()[0]: line.split(None, 2)[1:] for line in lines if line}

    def test_the_legend_explains_every_key_and_no_other(self):
        paths = set()
        for arguments in [EXAMPLES / "fdma.ini"], ["--write", "xb=64,yb=7", "--set", "fps=1"]:
            report = self.json("run", *arguments)
            paths |= paths_of({key: report[key] for key in report if key not in NOT_STATISTICS})
        self.assertEqual(paths, set(self.legend()))

    def test_each_column_shows_the_key_that_the_legend_names(self):
        arguments = ["run", "--write", "xb=720,yb=9", "--dst", "0x1000"]
        lines = self.edmacsim(*arguments).stdout.splitlines()
        headings, row = next(pair for pair in zip(lines, lines[1:]) if pair[0].startswith("chan"))
        channel = self.json(*arguments)["channels"][0]
        shown = {}
        for path, (_, meaning) in self.legend().items():
            heading = re.search(r"\[(.*)\]$", meaning)
            if path.startswith("channels") and heading:
                cell = row[:headings.index(heading[1]) + len(heading[1])].split()[-1]
                key = path.split(".")[1]
                shown[key] = int(cell, 16) if "x" in cell else float(cell.rstrip("%"))
                self.assertAlmostEqual(shown[key], channel[key], delta=0.5, msg=key)
        self.assertEqual(len(shown), 8)
        self.assertEqual((shown["bytes"], shown["beats"], shown["end_address"]),
                         (7200, 450, 0x1000 + 7200))

    def test_the_legend_takes_nothing_else(self):
        self.refused("run", "--legend", "--write", "xb=64", saying="--legend runs nothing")
