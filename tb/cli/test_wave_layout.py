"""The layouts, in the real GTKWave."""

import re
import subprocess

from harness import ROOT, needs_programs
from waveform import WaveTest

COPY = ("--read", "xa=64,xb=64,xn=3,yb=15", "--write", "xb=256,yb=15")

# Asks GTKWave what it has loaded, with the marker where the layout or the test puts it.
SCRIPT = """
for {set i 0} {$i < 5} {incr i} { gtkwave::nop }
puts "view|[gtkwave::getWindowStartTime]|[gtkwave::getWindowEndTime]|[gtkwave::getMarker]"
%s
for {set i 0} {$i < [gtkwave::getTotalNumTraces]} {incr i} {
    puts "trace|[gtkwave::getTraceNameFromIndex $i]|[gtkwave::getTraceValueAtMarkerFromIndex $i]"
}
gtkwave::/File/Quit
"""


def listed_traces(layout):
    """The name under which GTKWave should show each signal of the layout."""
    lines = [line for line in layout.read_text().splitlines() if re.match(r"\+\{|edmac\.", line)]
    return [re.match(r"\+\{(.*?)\}|.*\.([^.]*)", line).expand(r"\1\2") for line in lines]


@needs_programs("gtkwave", "xvfb-run")
class Layouts(WaveTest):
    def view(self, layout, marker=None):
        """Gives (start, end, marker) and the traces that have a value, as (name, value)."""
        layout.write_text(layout.read_text().replace("@c00200", "@800200")  # unfolds each group
                          .replace("@1401200", "@1000200"))
        script = self.write("ask.tcl", SCRIPT % (f"gtkwave::setMarker {marker}" if marker else ""))
        printed = subprocess.run(["xvfb-run", "-a", "-s", "-screen 0 1400x1000x24", "gtkwave", "-S",
                                  script, layout], cwd="/", capture_output=True, text=True,
                                 timeout=200).stdout
        rows = [line.split("|", 2) for line in printed.splitlines()]
        view = next(line for line in printed.splitlines() if line.startswith("view|"))
        return (tuple(map(int, view.split("|")[1:])),
                [(row[1], row[2].split("?")[-1]) for row in rows if row[0] == "trace" and row[2]])

    def test_a_moved_layout_shows_every_signal_with_its_words(self):
        for name in ("my copy [1].vcd", "é.fst"):
            (self.folder / "made").mkdir()
            wave = self.wave(*COPY, name=f"made/{name}")
            moved = (self.folder / "made").rename(self.folder / f"moved {name}")
            layout = (moved / name).with_suffix(".gtkw")
            writing = next(time for time, value in wave.changes["sdram.command"] if value == 2)
            _, traces = self.view(layout, writing)
            self.assertEqual([name for name, _ in traces], listed_traces(layout))
            self.assertGreater(len(traces), 80)
            self.assertIn(dict(traces)["granted to"], ("read 25", "write 17"))
            self.assertEqual(dict(traces)["command"], "WR")

    def test_each_layout_opens_on_the_first_write_at_a_readable_zoom(self):
        for detail, narrowest, least_pixels in [("all", "sdram.command", 30),
                                                ("beats", "write_17.address", 70),
                                                ("bursts", "sdram.data_for", 70)]:
            wave = self.wave("--write", "xb=2048", "--mode", 8, "--wave-detail", detail)
            layout = self.folder / "w.gtkw"
            granted = wave.spans("bus.address")[0][0]
            (start, end, _), traces = self.view(layout, granted)
            self.assertEqual([name for name, _ in traces], listed_traces(layout))
            self.assertIn(("burst address", "08000000"), traces)
            self.assertIn(granted, range(start, end))
            self.assertIn(wave.spans("sdram.data_for")[0][0], range(start, end))
            shortest = min(to - since for since, to, _ in wave.spans(narrowest))
            self.assertGreater(1050 * shortest / (end - start), least_pixels, detail)

    def test_a_short_first_burst_is_in_view_from_its_first_beat(self):
        wave = self.wave("--write", "xb=56,yb=3,off1b=904")
        (start, end, _), _ = self.view(self.folder / "w.gtkw")
        self.assertIn(wave.spans("write_17.address")[0][0], range(start, end))

    def test_a_scenario_with_many_channels(self):
        self.edmacsim("run", ROOT / "docs/examples/40d-liveview.ini", "--wave", "w.fst",
                      "--wave-time", "100us+5us")
        layout = self.folder / "w.gtkw"
        self.assertEqual([name for name, _ in self.view(layout, 101000000)[1]],
                         listed_traces(layout))

    def test_a_missing_signal_would_be_noticed(self):
        self.edmacsim("run", *COPY, "--wave", "w.fst")
        layout = self.folder / "w.gtkw"
        layout.write_text(layout.read_text().replace("rtl.busy_o", "rtl.absent_o"))
        self.assertEqual(len(self.view(layout, 1000)[1]), len(listed_traces(layout)) - 2)

    def test_a_failure_opens_on_its_beat(self):
        report = self.json("run", "--write", "xb=4096,yb=9", "--inject", "address@2000", status=1)
        layout = self.folder / "mismatch.gtkw"
        (start, end, marker), traces = self.view(layout)
        self.assertEqual([name for name, _ in traces], listed_traces(layout))
        self.assertEqual(marker, round(report["time_ns"] * 1000))
        self.assertIn(marker, range(start, end))
        for trace in [("failure", "mismatch"), ("address", "08007D20"),
                      ("expected address", "08007D00")]:
            self.assertIn(trace, traces)
