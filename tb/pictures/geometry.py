#!/usr/bin/env python3
"""Makes the pictures of docs/transfer-model.md and docs/geometries.md. Needs build/edmacsim."""

import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PICTURES = ROOT / "docs" / "pictures"
EDMACSIM = os.environ.get("EDMACSIM", str(ROOT / "build" / "edmacsim"))

MACROBLOCKS = "xa=32,xb=32,xn=63,ya=7,yb=7,yn=84,off1a=2016,off1b=2016,off2a=-14336,off2b=-14336"

COLOURS = {"off1a": "#bfdcf0", "off1b": "#b4e4d4", "off2a": "#f8d58a", "off2b": "#efc4dc",
           "off3": "#f3b08a"}
WIDTHS = [("xa", 150), ("xa", 150), ("xb", 90)]
HEIGHTS = [("ya", 4), ("ya", 4), ("yb", 2)]
LEFT, TOP, LINE, LABEL, GAP = 110, 56, 22, 52, 22


def text(x: float, y: float, words: str, anchor: str = "middle") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{words}</text>'


def box(x: int, y: int, width: int, fill: str, words: str) -> str:
    return (f'<rect x="{x}" y="{y}" width="{width}" height="{LINE - 2}" fill="{fill}"/>'
            + text(x + width / 2, y + 14, words))


def bracket(path: str) -> str:
    return f'<path d="{path}" fill="none" stroke="#656d76"/>'


def offset_after(last_line: bool, last_tile: bool, last_row: bool) -> str:
    if not last_line:
        return "off1b" if last_tile else "off1a"
    return "off3" if last_tile else "off2b" if last_row else "off2a"


def transfer_model() -> str:
    parts, number, y = [], 0, TOP
    for row, (height_field, lines) in enumerate(HEIGHTS):
        parts += [bracket(f"M{LEFT - 6} {y}h-5v{lines * LINE - 2}h5"),
                  text(LEFT - 16, y + lines * LINE / 2 + 3, f"{height_field} + 1 lines", "end")]
        x = LEFT
        for width_field, width in WIDTHS:
            if row == 0:
                parts += [bracket(f"M{x} {y - 6}v-5h{width}v5"),
                          text(x + width / 2, y - 16, f"{width_field} bytes")]
            for line in range(lines):
                number += 1
                offset = offset_after(line == lines - 1, width_field == "xb", height_field == "yb")
                parts += [box(x, y + line * LINE, width, "#e3e7eb", str(number)),
                          box(x + width + 2, y + line * LINE, LABEL, COLOURS[offset], offset)]
            x += width + LABEL + GAP
        y += lines * LINE + GAP
    parts.append(text(LEFT, 18, "xn = 2 and yn = 2: three rows of three tiles. "
                      "Each line is followed by its offset.", "start"))
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{x}" height="{y}" '
            'font-family="DejaVu Sans, Verdana, sans-serif" font-size="12" fill="#1f2328">\n'
            '<rect width="100%" height="100%" fill="white"/>\n' + "\n".join(parts) + "\n</svg>\n")


if __name__ == "__main__":
    (PICTURES / "transfer-model.svg").write_text(transfer_model())
    subprocess.run([EDMACSIM, "explain", MACROBLOCKS, "--plot", PICTURES / "macroblocks.svg"],
                   stdout=subprocess.DEVNULL, check=True)
