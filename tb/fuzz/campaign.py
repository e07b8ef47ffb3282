#!/usr/bin/env python3
"""Builds the libFuzzer targets with clang, runs each, and reports in TAP.

    tb/fuzz/campaign.py build                      a short run with a fixed seed, as in CI
    tb/fuzz/campaign.py build --seconds 600 log    a long one, which keeps its corpus

An input that fails is saved in BUILD/fuzz/NAME/, and BUILD/fuzz/fuzz_NAME FILE runs it again.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]

# These are compiled again, with coverage and sanitizers. The rest comes from the usual build.
INSTRUMENTED = [
    "base/**/*.c", "input/**/*.c", "tools/replay/**/*.c", "tools/sweep/*.c",
    "tools/verify/verify_report.c", "tools/verify/coverage.c", "output/report/shard_set.c",
    "tools/calibrate/sketch.c",
]
LIBRARIES = ["inih", "jansson", "libmd", "libpng", "zlib"]

# For each target: the executions of a short run, and its seeds. A .lines file holds a seed a line,
# with \n for its own line ends, and a .commands file the arguments with which edmacsim prints one.
TARGETS = {
    "geometry": (10000, ["tb/fuzz/seeds/geometry.lines"]),
    "c_source": (1500, ["tb/fuzz/seeds/c_source.lines", "docs/examples/crop_driver.c"]),
    "number": (20000, ["tb/fuzz/seeds/number.lines"]),
    "text": (3000, ["tb/fuzz/seeds/*.lines", "tb/cli/logs/*.log"]),
    "profile": (1000, ["models/profiles/*/*.ini"]),
    "scenario": (1000, ["tb/fuzz/seeds/*.ini", "docs/examples/*.ini"]),
    "log": (500, ["tb/cli/logs/*.log", "docs/examples/*.log", "tb/fuzz/seeds/*.log"]),
    "measurements": (1500, ["models/measurements/digic*.csv", "tb/fuzz/seeds/*.csv"]),
    "merge": (500, ["tb/fuzz/seeds/merge.commands"]),
}

RULES = """
sanitize = -fsanitize=address,undefined -fno-sanitize-recover=all
rule compile
  command = clang -std=c11 -D_GNU_SOURCE -DEDMACSIM_VERSION='""' -I{root} {cflags} -O1 $
      -DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION $
      -gline-tables-only $sanitize -fsanitize=fuzzer-no-link -MD -MF $out.d -c $in -o $out
  depfile = $out.d
rule archive
  command = rm -f $out && ar rcs $out $in
rule link
  command = clang++ $sanitize -fsanitize=fuzzer -Wl,--start-group $in -Wl,--end-group $
      {libs} -pthread -o $out
"""


def pkg_config(what):
    return subprocess.check_output(["pkg-config", what, *LIBRARIES], text=True).strip()


def instrumented_sources():
    sources = []
    for pattern in INSTRUMENTED:
        found = sorted((ROOT / "sim").glob(pattern))
        if not found:
            sys.exit(f"sim/{pattern} names no file, so the fuzzer would be blind there")
        sources += [path.relative_to(ROOT) for path in found]
    return sources


def build(folder, names):
    assert "source" not in TARGETS, "its corpus would be written through this link"
    (folder / "source").unlink(missing_ok=True)
    (folder / "source").symlink_to(ROOT)  # so that no path needs quoting
    text = RULES.format(root="source", cflags=pkg_config("--cflags"), libs=pkg_config("--libs"))
    parsers = instrumented_sources()
    for path in parsers + [path.relative_to(ROOT) for path in sorted(HERE.glob("*.c"))]:
        text += f"build {path}.o: compile source/{path}\n"
    text += f"build parsers.a: archive {' '.join(f'{path}.o' for path in parsers)}\n"
    usual = " ".join(os.path.relpath(path, folder)
                     for path in sorted((folder.parent / "sim").rglob("*.a")))
    for name in TARGETS:
        text += (f"build fuzz_{name}: link tb/fuzz/fuzz_{name}.c.o tb/fuzz/target.c.o "
                 f"parsers.a {usual}\n")
    (folder / "build.ninja").write_text(text)
    subprocess.run(["ninja", "-C", folder, *(f"fuzz_{name}" for name in names)],
                   stdout=sys.stderr, check=True)


def seeds_in(path, program):
    if path.suffix == ".commands":
        return [subprocess.run([program, *line.split()], stdout=subprocess.PIPE).stdout
                for line in path.read_text().splitlines()]
    if path.suffix == ".lines":
        return [line.replace(b"\\n", b"\n") for line in path.read_bytes().splitlines()]
    return [path.read_bytes()]


def sow(corpus, patterns, program):
    corpus.mkdir(parents=True, exist_ok=True)
    seeds = [seed for pattern in patterns for path in sorted(ROOT.glob(pattern))
             for seed in seeds_in(path, program)]
    for number, seed in enumerate(seeds):
        (corpus / f"seed-{number}").write_bytes(seed)


def fuzz(folder, name, seconds):
    """The number of executions, or None if an input failed."""
    runs, patterns = TARGETS[name]
    corpus = folder / name / ("corpus" if seconds else "short")
    if not seconds:
        shutil.rmtree(corpus, ignore_errors=True)
    sow(corpus, patterns, folder.parent / "edmacsim")
    length = [f"-max_total_time={seconds}"] if seconds else [f"-runs={runs}", "-seed=1"]
    done = subprocess.run(
        [folder / f"fuzz_{name}", corpus, *length, "-timeout=60", "-reload=0",
         "-print_final_stats=1", "-verbosity=0", "-print_funcs=0"],
        cwd=corpus.parent, stderr=subprocess.PIPE, errors="replace")
    if done.returncode != 0:
        print(done.stderr[-8000:], file=sys.stderr)
        return None
    return int(re.search(r"number_of_executed_units: (\d+)", done.stderr)[1])


def main():
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("build", type=Path, help="a build folder without sanitizers")
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(TARGETS))
    parser.add_argument("--seconds", type=int, help="how long to run each target")
    options = parser.parse_intermixed_args()
    names = options.names or list(TARGETS)
    if not set(names) <= set(TARGETS):
        parser.error(f"the targets are {', '.join(TARGETS)}")

    folder = options.build.resolve() / "fuzz"
    folder.mkdir(exist_ok=True)
    build(folder, names)
    print(f"1..{len(names)}")
    passed = True
    for number, name in enumerate(names, 1):
        executions = fuzz(folder, name, options.seconds)
        print(f"ok {number} {name}\n# {executions} executions" if executions
              else f"not ok {number} {name}", flush=True)
        passed = passed and bool(executions)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
