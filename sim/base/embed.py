"""Write data files as a C table, so that the program needs nothing beside it.

usage: embed.py ROOT OUTPUT.c FILE...
"""

import sys
from pathlib import Path


def main(root: str, output: str, *inputs: str) -> None:
    lines = ['#include "sim/base/embedded.h"']
    entries = []
    for index, path in enumerate(Path(name).resolve() for name in inputs):
        values = ",".join(str(byte) for byte in path.read_bytes() + b"\0")
        lines.append(f"static const unsigned char text_{index}[] = {{{values}}};")
        name = path.relative_to(Path(root).resolve())
        entries.append(f'{{"{name}", (const char *)text_{index}}},')
    lines += ["const struct embedded_file embedded_files[] = {", *entries, "{0, 0}};", ""]
    Path(output).write_text("\n".join(lines))


if __name__ == "__main__":
    main(*sys.argv[1:])
