#!/usr/bin/env python3
"""Fails on an include that goes against the layers of docs/architecture.md, or closes a cycle.

usage: .ci/layers.py [ROOT]
"""
import os
import re
import sys
from collections import deque
from pathlib import Path
from typing import Iterator, NamedTuple, Optional

# Lowest first. A folder may use itself and the rows above it, but no other folder of its own row.
# Each folder in sim/tools/ stands by itself.
LAYERS = [
    ["models"],
    ["sim/base"],
    ["sim/core", "sim/input"],
    ["sim/run"],
    ["sim/output"],
    ["sim/tools/*"],
    ["sim/cli", "sim/library"],
]
SOURCE_SUFFIXES = {".c", ".h", ".cpp"}
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')


class Layer(NamedTuple):
    folder: str
    height: int


class Include(NamedTuple):
    source: Path
    line: int
    target: Path

    def __str__(self) -> str:
        return f"{self.source}:{self.line}: includes {self.target}"


Graph = dict[Path, dict[Path, Include]]


def layer_of(path: Path) -> Optional[Layer]:
    for folder in path.parents:
        for height, row in enumerate(LAYERS):
            if str(folder) in row or f"{folder.parent}/*" in row:
                return Layer(str(folder), height)
    return None


def includes_of(root: Path, source: Path) -> Iterator[Include]:
    """The includes that name a file of the tree, from the source's own folder or from the root."""
    lines = (root / source).read_text(encoding="utf-8", errors="replace").splitlines()
    for number, line in enumerate(lines, 1):
        if match := INCLUDE.match(line):
            places = [root / source.parent / match[1], root / match[1]]
            if found := next((place for place in places if place.is_file()), None):
                yield Include(source, number, Path(os.path.relpath(found, root)))


def layer_faults(includes: list[Include]) -> Iterator[str]:
    for include in includes:
        user, used = layer_of(include.source), layer_of(include.target)
        if user is None or user == used:
            continue
        if used is None:
            yield f"{include}, which is in no layer"
        elif used.height > user.height:
            yield f"{include}, but {user.folder}/ is below {used.folder}/"
        elif used.height == user.height:
            yield (f"{include}, but {user.folder}/ and {used.folder}/ do not use each other; "
                   "move what they share down")


def module_graph(includes: list[Include]) -> Graph:
    """Which module uses which, with one include that shows it. x.c and x.h are one module."""
    graph: Graph = {}
    for include in includes:
        user, used = include.source.with_suffix(""), include.target.with_suffix("")
        if user != used:
            graph.setdefault(user, {}).setdefault(used, include)
    return graph


def shortest_cycle(graph: Graph, start: Path) -> list[Include]:
    paths: deque[tuple[Path, list[Include]]] = deque([(start, [])])
    seen = {start}
    while paths:
        module, path = paths.popleft()
        for used, include in graph.get(module, {}).items():
            if used == start:
                return path + [include]
            if used not in seen:
                seen.add(used)
                paths.append((used, path + [include]))
    return []


def cycle_faults(includes: list[Include]) -> Iterator[str]:
    graph = module_graph(includes)
    reported = set()
    for module in graph:
        cycle = shortest_cycle(graph, module)
        if cycle and frozenset(cycle) not in reported:
            reported.add(frozenset(cycle))
            yield "a cycle of includes:" + "".join(f"\n  {include}" for include in cycle)


def faults(root: Path) -> Iterator[str]:
    sources = sorted(path.relative_to(root) for top in ("models", "sim")
                     for path in (root / top).rglob("*") if path.suffix in SOURCE_SUFFIXES)
    if not sources:
        yield f"{root} has no source files in models/ or sim/"
    for source in sources:
        if layer_of(source) is None:
            yield f"{source} is in no layer; move it, or add its folder to LAYERS in .ci/layers.py"
    includes = [include for source in sources for include in includes_of(root, source)]
    yield from layer_faults(includes)
    yield from cycle_faults(includes)


def main() -> int:
    root = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parent.parent
    found = list(faults(root))
    for fault in found:
        print(fault, file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
