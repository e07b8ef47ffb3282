"""Reads a waveform as any other tool would: VCD by the standard, FST through GTKWave's fst2vcd."""

import bisect
import csv
import os
import subprocess
from pathlib import Path

from harness import CommandTest, needs_programs

HAS_FST_LIBRARY = os.environ.get("EDMACSIM_HAS_FST_LIBRARY") != "false"
needs_fst2vcd = needs_programs("fst2vcd")


class Waveform:
    """A value is a number, "x" or "z". Names leave out the top scope."""

    def __init__(self, path: Path) -> None:
        text = (subprocess.run(["fst2vcd", path], capture_output=True, check=True, text=True).stdout
                if path.suffix == ".fst" else path.read_text())
        header, body = text.split("$enddefinitions $end\n")
        assert "1ps" in header.split("$timescale")[1].split()[0] and body.endswith("\n")
        self.changes, self.widths = {}, {}
        self.times = []
        self.read_changes(body, self.read_header(header))
        self.start, self.end = self.times[0], self.times[-1]

    def read_header(self, header):
        scopes, by_code = [], {}
        for words in map(str.split, header.splitlines()):
            if words[:1] == ["$scope"]:
                scopes.append(words[2])
            elif words[:1] == ["$upscope"]:
                scopes.pop()
            elif words[:1] == ["$var"]:
                name = ".".join(scopes[1:] + [words[4]])
                assert name not in self.changes
                self.changes[name] = by_code.setdefault(words[3], [])
                self.widths[name] = int(words[2])
        assert not scopes
        return by_code

    def read_changes(self, body, by_code):
        for line in body.splitlines():
            if line[0] == "#":
                time = int(line[1:])
                assert not self.times or time >= self.times[-1]
                self.times.append(time)
            elif line[0] != "$":
                digits, code = line[1:].split() if line[0] == "b" else (line[0], line[1:])
                value = digits[0] if digits[0] in "xz" else int(digits, 2)
                changes = by_code[code]
                if changes and changes[-1][0] == time:
                    changes.pop()
                if not changes or changes[-1][1] != value:
                    changes.append((time, value))

    def at(self, name, time):
        changes = self.changes[name]
        return changes[bisect.bisect_right(changes, time, key=lambda change: change[0]) - 1][1]

    def between(self, name, start, end):
        later = [change for change in self.changes[name] if start < change[0] < end]
        return [(start, self.at(name, start)), *later]

    def spans(self, name):
        """(from, to, value) of each stretch that is not z."""
        changes = self.changes[name]
        ends = [time for time, _ in changes[1:]] + [self.end]
        return [(time, end, value) for (time, value), end in zip(changes, ends) if value != "z"]

    def edges(self, clock="clock"):
        return [time for time, value in self.changes[clock][1:] if value == 1]

    def channels(self):
        return [name.split(".")[0] for name in self.changes if name.endswith(".fifo_bytes")]

    def taken(self, scope, *names, valid="beat_valid", ready="beat_ready"):
        """The time of each edge that takes a beat, with what that edge samples."""
        return [(time, *(self.at(f"{scope}.{name}", time - 1) for name in names))
                for time in self.edges()
                if self.at(f"{scope}.{valid}", time - 1) == 1
                and self.at(f"{scope}.{ready}", time - 1) == 1]

    def beats(self, address="address", count="bytes", **handshake):
        """As --beats has them."""
        return sorted((time, int(scope.split("_")[1]), *rest) for scope in self.channels()
                      for time, *rest in self.taken(scope, address, count, **handshake))


class WaveTest(CommandTest):
    def wave(self, *arguments, name="w.vcd", **options):
        """Runs with --wave, and keeps the report as self.report."""
        self.report = self.json("run", *arguments, "--wave", name, **options)
        return Waveform(self.folder / name)

    def listed_beats(self, name="beats.csv"):
        with open(self.folder / name) as file:
            return sorted((int(row["time_ps"]), int(row["channel"]), int(row["address"], 16),
                           int(row["bytes"])) for row in csv.DictReader(file))

    def words(self, waveform, signal, name="w.words"):
        """The signal's spans, with each value as the word that GTKWave shows for it."""
        lines = (self.folder / name).read_text().splitlines()
        table = dict(line.split(" ", 1) for line in lines if line[0] != "#")
        return [(start, end, table[f"{value:0{waveform.widths[signal]}b}"].split("?")[-1])
                for start, end, value in waveform.spans(signal)]

    def names(self):
        return sorted(path.name for path in self.folder.iterdir())
