"""Write data files as a C table, so that the program needs nothing beside it.

usage: embed.py ROOT OUTPUT.c DEPFILE FILE|FOLDER...

A folder stands for every INI file below it. DEPFILE names the folders too, so that the build
notices a new file.
"""

import sys
from pathlib import Path


def files_of(path: Path) -> list[Path]:
    return sorted(path.rglob("[!.]*.ini")) if path.is_dir() else [path]


def table(root: Path, files: list[Path]) -> str:
    lines = ['#include "sim/base/embedded.h"']
    entries = []
    for index, path in enumerate(files):
        values = ",".join(str(byte) for byte in path.read_bytes() + b"\0")
        lines.append(f"static const unsigned char text_{index}[] = {{{values}}};")
        entries.append(f'{{"{path.relative_to(root)}", (const char *)text_{index}}},')
    lines += ["const struct embedded_file embedded_files[] = {", *entries, "{0, 0}};", ""]
    return "\n".join(lines)


def escaped(path: Path) -> str:
    return str(path).replace(" ", "\\ ").replace("#", "\\#").replace("$", "$$")


def main(root: str, output: str, depfile: str, *inputs: str) -> None:
    paths = [Path(name).resolve() for name in inputs]
    files = [file for path in paths for file in files_of(path)]
    folders = [folder for path in paths if path.is_dir() for folder in path.glob("**/")]
    Path(output).write_text(table(Path(root).resolve(), files))
    needs = " ".join(escaped(path) for path in files + folders)
    Path(depfile).write_text(f"{escaped(Path(output))}: {needs}\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
