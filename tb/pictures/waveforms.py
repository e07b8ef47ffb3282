#!/usr/bin/env python3
"""Takes the GTKWave screenshots of the manual, all of them or those named.

Needs GTKWave, Xvfb, ImageMagick, and edmacsim in build/ or at $EDMACSIM.
Each is the layout that edmacsim wrote, without the rows that the text does not use.
"""

import json
import math
import os
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EDMACSIM = Path(os.environ.get("EDMACSIM", ROOT / "build" / "edmacsim")).resolve()
sys.path.insert(0, str(ROOT / "tb" / "cli"))
from waveform import Waveform  # noqa: E402

# GTKWave's window, in pixels
WIDTH, HEIGHT = 1330, 1000
LEFT, TOP, RIGHT, TIME_AXIS_HEIGHT, ROW_HEIGHT = 50, 117, 20, 25, 21

SCRIPT = """
for {set i 0} {$i < 30} {incr i} { gtkwave::nop; after 50 }
exec import -window root screen.png
gtkwave::/File/Quit
"""


@dataclass
class View:
    arguments: str
    rows: str  # their names, with commas between
    notes: tuple[str, ...]  # written beside the headings
    span_ns: float | None = None  # None keeps the view in which the layout opens
    anchor: tuple[str, int] | None = None  # when a signal first has a value; else time 0
    before_ns: float = 0
    command: str = "run"


BEATS = "clock,state,line,next offset,address,bytes"
BUS = "granted to,burst address,burst bytes,its SDRAM row"
SDRAM = "command,data bus,bank 0 row"
FIRST_BEAT = ("write_17.beat_valid", 1)
PICTURES = {
    "crop": [View("--read xb=720,yb=479,off1b=240 --write xb=720,yb=479",
                  f"clock,state,line,address,{BUS},command,data bus",
                  ("The reader asks for the source, 16 bytes in each beat",
                   "The writer follows as the data comes in",
                   "Eight beats make a burst, which waits for its turn on the bus",
                   "The SDRAM still serves the reader"))],
    "frames": [View("docs/examples/5d3-raw-recording.ini --wave-detail bursts",
                    "write 4,read 25,write 17,read 8",
                    ("The sensor (4) fills a frame, the copy (25, 17) crops it, "
                     "and the card (8) stores it",), 196e6)],
    "burst": [View("--write xb=56,yb=3,off1b=904", f"{BEATS},{BUS},{SDRAM}", (
        "The channel cuts each line of 56 bytes into beats, then skips 904 bytes to the next line",
        "The four beats of a line cross the bus as one burst",
        "The SDRAM opens a row and writes the burst, 16 bytes for each command"),
        112, FIRST_BEAT, 1)],
    "mode-16-and-4": [
        View(f"--write xb=512,yb=1 --mode {mode}", "state,burst address,data bus",
             (f"--mode {mode}: the channel gathers a burst of 128 bytes in {128 // mode} clocks",),
             830, FIRST_BEAT, 9)
        for mode in (16, 4)],
    "tile-end": [View("--write xa=32,xb=32,xn=1,ya=3,yb=3,off1a=32,off1b=32,off2b=-192 "
                      "--wave-at tile-end=0", f"{BEATS},tile,offset field",
                      ("After the last line of tile 0, off2b leads back to the top of tile 1",))],
    "row-miss": [View("--write xb=32,yb=1,off1b=0x4000-32",
                      f"{BUS},command,bank,data bus,bank 0 row",
                      ("The second burst needs another row of the same bank",
                       "The bank finishes the write, closes its row (PRE) "
                       "and opens the other (ACT)"), 125, ("bus.row_found", 1), 4)],
    "refresh": [View("--write xb=8192,yb=1",
                     "state,FIFO level,burst address,its SDRAM row,data bus",
                     ("The channel feels the refresh one bus latency later, as a long wait", "",
                      "The refresh closes every row, and no data moves"),
                     1300, ("sdram.command", 4), 250)],
    "mismatch": [View("--write xb=720,yb=479,off1b=240 --inject address@45",
                      f"failure,{BEATS},expected address,mismatch",
                      ("The first beat of line 1 is 32 bytes past the expected address",))],
    "own-rtl": [View("--rtl docs/examples/small_channel.sv --rtl-top small_channel --count 9",
                     "failure,clock,beat_valid_o,beat_ready_i,taken,line_done,walking_o,state[1:0]",
                     ("line_done is high although the beat is not taken",), command="verify")],
}


def cut_down(layout: str, rows: list[str]) -> str:
    """The layout with the first of each of these rows, and plain headings in place of groups."""
    layout = layout.replace("@c00200\n-RTL", "@200\n-RTL")
    layout = re.sub(r"^@(c00200|1401200|1000200)\n-.*\n", "", layout, flags=re.M)
    layout = layout.replace("@800200", "@200")
    seen = set()

    def keep(trace: re.Match[str]) -> str:
        name = trace["alias"] or trace["last"]
        row = (name, trace["master"])
        is_wanted = name in rows and row not in seen
        seen.add(row)
        return trace[0] if is_wanted else ""

    layout = re.sub(r"^(?:[\^\[][1c].*\n)*(?:\+\{(?P<alias>.*)\} )?"
                    r"edmac\.(?:(?P<master>\w+)\.)?(?:.*\.)?(?P<last>.*)\n(?:@20000\n-\n)?",
                    keep, layout, flags=re.M)
    return re.sub(r"@200\n-.*\n(?:@\w+\n)*?(?=@200\n|\Z)", "", layout)


def set_line(layout: str, key: str, value: object) -> str:
    return re.sub(rf"^\[{key}\] .*", f"[{key}] {value}", layout, flags=re.M)


def move_view(layout: str, view: View, span_ns: float, wave: Path, trace_pixels: int) -> str:
    anchor_ps = 0
    if view.anchor:
        signal, wanted = view.anchor
        anchor_ps = next(time for time, value in Waveform(wave).changes[signal] if value == wanted)
    zoom = -math.log2(span_ns * 1000 * 200 / trace_pixels)
    layout = set_line(layout, "timestart", round(anchor_ps - view.before_ns * 1000))
    return re.sub(r"^\*\S+", f"*{zoom:.3f}", layout, flags=re.M)


def photograph(view: View, folder: Path, picture: Path) -> None:
    run = subprocess.run([EDMACSIM, view.command, *view.arguments.split(), "--wave",
                          folder / "w.fst", "--json"], cwd=ROOT, stdout=subprocess.PIPE)
    has_marker = "marker_ns" in json.loads(run.stdout)["wave"]
    names_width = 250 if has_marker else 150  # a marker adds the values
    layout = cut_down((folder / "w.gtkw").read_text(), view.rows.split(","))
    layout = set_line(set_line(layout, "size", f"{WIDTH} {HEIGHT}"), "signals_width", names_width)
    if view.span_ns:
        layout = move_view(layout, view, view.span_ns, folder / "w.fst",
                           WIDTH - LEFT - RIGHT - names_width)
    (folder / "w.gtkw").write_text(layout)
    (folder / "shoot.tcl").write_text(SCRIPT)
    subprocess.run(["xvfb-run", "-a", "-s", f"-screen 0 {WIDTH}x{HEIGHT}x24", "gtkwave", "-S",
                    "shoot.tcl", "w.gtkw"], cwd=folder, capture_output=True, check=True)

    rows = re.findall(r"^(?:[-+]|edmac).*", layout, re.M)
    area = f"{WIDTH - LEFT - RIGHT}x{TIME_AXIS_HEIGHT + len(rows) * ROW_HEIGHT}+{LEFT}+{TOP}"
    notes = ["-font", "DejaVu-Sans-Bold", "-pointsize", "14", "-fill", "white"]
    headings = [number for number, row in enumerate(rows) if re.match("-.", row)]
    for row, note in zip(headings, view.notes):
        place = f"+{names_width + 10}+{TIME_AXIS_HEIGHT + (row + 1) * ROW_HEIGHT - 6}"
        notes += ["-annotate", place, note]
    subprocess.run(["convert", folder / "screen.png", "-crop", area, "+repage", *notes, picture],
                   check=True)


def main(*names: str) -> None:
    for name in names or PICTURES:
        with tempfile.TemporaryDirectory() as scratch:
            parts = [Path(scratch) / f"{number}.png" for number in range(len(PICTURES[name]))]
            for view, part in zip(PICTURES[name], parts):
                photograph(view, Path(scratch), part)
            subprocess.run(["convert", *parts, "-append", "+dither", "-colors", "128", "-strip",
                            f"PNG8:{ROOT / 'docs' / 'pictures' / name}.png"], check=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
