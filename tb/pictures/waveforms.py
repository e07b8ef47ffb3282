#!/usr/bin/env python3
"""Takes the GTKWave screenshots of docs/waveforms.md, all of them or those named.

Needs GTKWave, Xvfb, ImageMagick, and edmacsim in build/ or at $EDMACSIM.
Each is the layout that edmacsim wrote, zoomed in, and without the rows that the text does not use.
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
    span_ns: float
    anchor: tuple[str, int] | None  # the first time that a signal has a value; or the marker
    before_ns: float
    notes: tuple[str, ...] = ()  # written beside the headings
    command: str = "run"


BEATS = "clock,state,line,next offset,address,bytes"
BUS = "granted to,burst address,burst bytes,its SDRAM row"
SDRAM = "command,data bus,data,bank 0 row"
FIRST_BEAT = ("write_17.beat_valid", 1)
PICTURES = {
    "burst": [View("--write xb=56,yb=2,off1b=904", f"{BEATS},{BUS},{SDRAM}", 130, FIRST_BEAT, 9, (
        "The channel cuts each line of 56 bytes into beats, then skips 904 bytes to the next line",
        "The four beats of a line cross the bus as one burst",
        "The SDRAM opens a row and writes the burst; xxxx marks the 8 bytes that it wastes"))],
    "mode-16-and-4": [
        View(f"--write xb=1024 --mode {mode}", "state,address,bytes,burst address,data bus", 830,
             FIRST_BEAT, 9, (f"--mode {mode}: a burst of 128 bytes takes {128 // mode} clocks",))
        for mode in (16, 4)],
    "tile-end": [View("--write xa=32,xb=32,xn=1,ya=3,yb=3,off1a=32,off1b=32,off2b=-192 "
                      "--wave-at tile-end=0", f"{BEATS},tile,offset field", 116, None, 58,
                      ("After the last line of tile 0, off2b leads back to the top of tile 1",))],
    "row-miss": [View("--write xb=32,yb=1,off1b=0x4000-32", f"{BUS},bank,{SDRAM}", 135,
                      ("bus.row_found", 1), 4, (
                          "The second burst needs another row of the same bank",
                          "The bank finishes the write, closes its row (PRE) "
                          "and opens the other (ACT)"))],
    "refresh": [View("--write xb=16384", "state,FIFO level,burst address,its SDRAM row,command,"
                     "data bus,bank 0 row,bank 4 row,bank 5 row", 1500, ("sdram.command", 4), 250,
                     ("The channel feels the refresh one bus latency later, as a long wait", "",
                      "The refresh closes every row, and no data moves"))],
    "mismatch": [View("--write xb=720,yb=479,off1b=240 --inject address@45",
                      f"failure,{BEATS},expected,mismatch", 116, None, 85,
                      ("The first beat of line 1 is 32 bytes past the expected address",))],
    "own-rtl": [View(f"--rtl {ROOT}/docs/examples/small_channel.sv --rtl-top small_channel "
                     "--count 9",
                     "failure,clock,beat_valid_o,beat_ready_i,taken,line_done,walking_o,state[1:0]",
                     60, None, 42, ("line_done is high although the beat is not taken",),
                     "verify")],
}


def cut_down(layout: str, rows: list[str]) -> str:
    """The layout with only these rows, and with plain headings in place of groups."""
    layout = re.sub(r"@c00200\n.*?@1401200\n-more\n", "", layout, flags=re.S)
    layout = re.sub(r"^(\[\*\] .*|@1000200\n-.*)\n", "", layout, flags=re.M)
    layout = layout.replace("@800200", "@200")

    def keep(trace: re.Match[str]) -> str:
        return trace[0] if (trace[1] or trace[2]) in rows else ""

    layout = re.sub(r"^(?:[\^\[][1c].*\n)*(?:\+\{(.*)\} )?edmac.*\.(.*)\n(?:@20000\n-\n)?", keep,
                    layout, flags=re.M)
    return re.sub(r"@200\n-.*\n(?:@\w+\n)*?(?=@200\n|\Z)", "", layout)


def photograph(view: View, folder: Path, picture: Path) -> None:
    run = subprocess.run([EDMACSIM, view.command, *view.arguments.split(), "--wave", "w.vcd",
                          "--json"], cwd=folder, stdout=subprocess.PIPE)
    if view.anchor:
        signal, wanted = view.anchor
        changes = Waveform(folder / "w.vcd").changes[signal]
        anchor_ps = next(time for time, value in changes if value == wanted)
    else:
        anchor_ps = json.loads(run.stdout)["wave"]["marker_ns"] * 1000

    layout = cut_down((folder / "w.gtkw").read_text(), view.rows.split(","))
    start_ps = round(anchor_ps - view.before_ns * 1000)
    names_width = 150 if view.anchor else 215  # a marker adds the values
    zoom = -math.log2(view.span_ns * 1000 * 200 / (WIDTH - LEFT - RIGHT - names_width))
    for pattern, line in [(r"\[timestart\] .*", f"[timestart] {start_ps}"),
                          (r"\[size\] .*", f"[size] {WIDTH} {HEIGHT}"),
                          (r"\[signals_width\] .*", f"[signals_width] {names_width}"),
                          (r"\*\S+", f"*{zoom:.3f}")]:
        layout = re.sub(f"^{pattern}", line, layout, flags=re.M)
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
