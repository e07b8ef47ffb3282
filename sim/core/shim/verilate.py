"""Run Verilator and join what it writes into one file, since its own file names hold hashes.

usage: verilate.py OUTPUT VERILATOR ARGUMENT...
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path


def inline(path: Path, seen: set[str]) -> str:
    """The file's text, with each generated header in place of its first #include."""
    def header(match: re.Match[str]) -> str:
        included = path.parent / match[1]
        return inline(included, seen) if included.exists() else match[0]

    if path.name in seen:
        return ""
    seen.add(path.name)
    return re.sub(r'^#include "([^"]+)"', header, path.read_text(), flags=re.MULTILINE)


def short_cut_macro(code: str) -> str:
    """Defines MODEL_HAS_SHORT_CUT if the model has the inner function that rtl.cpp would call."""
    found = re.search(r"^void (\w+)___024root___eval\(\w+\* \w+\) \{", code, flags=re.MULTILINE)
    return f"#define {found[1]}_HAS_SHORT_CUT\n" if found else ""


def with_unrolling(code: str) -> str:
    """The loop that settles the logic behind the inputs makes two passes; tells the compiler so."""
    return code.replace("while (__VicoContinue)", '_Pragma("GCC unroll 2") while (__VicoContinue)')


def main(output: str, *command: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        if subprocess.run([*command, "--Mdir", folder]).returncode != 0:
            sys.exit(1)
        seen: set[str] = set()
        parts = [inline(path, seen) for path in sorted(Path(folder).glob("*.cpp"))]
    code = with_unrolling("\n".join(parts))
    # Generated code is not ours to warn about.
    Path(output).write_text(f"#pragma GCC system_header\n{short_cut_macro(code)}{code}")


if __name__ == "__main__":
    main(*sys.argv[1:])
