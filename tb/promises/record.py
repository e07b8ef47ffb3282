"""Records what a build of edmacsim does with a release's command lines.

To freeze a release, put its files and its commands.txt in a new folder beside this script, and run

    record.py PATH/TO/THAT/edmacsim FOLDER > FOLDER/expected.txt

A record is a set of facts. A later build may add facts, but must lose none.
Speeds and text for people are left out, since a later release may correct them.
"""

import hashlib
import json
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

# The keys whose values are frozen, wherever they stand in a command's JSON.
TRANSFER = {"result", "camera", "channel", "connection", "direction", "bytes", "end_address"}
FROZEN_VALUES = {
    "explain": TRANSFER | {"low", "high", "lines", "mode", "registers"},
    "plan": {"bytes", "start_offset", "mode"},
    "run": TRANSFER | {"mode", "frames", "beats", "beats_checked", "bytes_read", "bytes_written",
                       "first_address", "first_word", "words", "interrupts"},
    "sweep": {"result", "camera", "mode", "key"},
    "replay": TRANSFER | {"line", "kind", "verdict", "address", "flags", "logged", "simulated"},
    "verify": {"result", "cases", "seed"},
    # A merge only adds up what is stored, so its speeds are frozen too.
    "merge": {"result", "cases", "seed", "beats_checked", "filled", "total", "mode", "mb_per_s"},
    "profile": set(),
}
KINDS = {dict: "object", list: "array", str: "string", bool: "boolean", int: "number",
         float: "number", type(None): "null"}


def members(value, path=()):
    """Every value inside a report, with its path."""
    if isinstance(value, (dict, list)):
        for key, member in value.items() if isinstance(value, dict) else enumerate(value):
            yield (*path, key), member
            yield from members(member, (*path, key))


def key_facts(command, report):
    """The keys of each object, and the kinds of their values. In a path, * is any index."""
    for path, value in members(report):
        names = ["*" if isinstance(part, int) else part for part in path]
        if names[-2:-1] == ["bins"]:  # which corners verify counts is not promised
            continue
        if "values" in names[:-2] and command == "profile":  # every value has the same keys
            names[names.index("values") + 1] = "*"
        yield f"keys {command} {'.'.join(names[:-1]) or '.'}", f"{names[-1]}={KINDS[type(value)]}"


def value_facts(command, report):
    # How far a failed run gets depends on its speed.
    frozen = {"result"} if "failure" in report else FROZEN_VALUES[command]
    for path, value in members(report):
        if path[-1] == "code":
            yield f"warning={value}"
        elif command == "profile" and len(path) == 3 and path[-1] == "name":
            yield f"{path[0]}={value}"
        elif frozen & set(path[-2:]) and not isinstance(value, (dict, list)):
            yield f"{'.'.join(map(str, path))}={str(value).replace(' ', '_')}"


def command_facts(edmacsim, line, folder):
    """What one command line gives. The files that it writes are removed again."""
    words = shlex.split(line)
    before = set(folder.iterdir())
    done = subprocess.run([edmacsim, *words, "--json"], cwd=folder, capture_output=True,
                          timeout=300)
    report = json.loads(done.stdout) if done.stdout else {}
    yield line, f"status={done.returncode}"
    yield from ((line, fact) for fact in value_facts(words[0], report))
    for path in sorted(set(folder.iterdir()) - before):
        yield line, f"file={path.name}"
        if path.suffix == ".bin":
            yield line, f"{path.name}={hashlib.sha256(path.read_bytes()).hexdigest()[:16]}"
        path.unlink()
    yield from key_facts(words[0], report)


def option_facts(edmacsim, command):
    """'--src=' takes a value, and '--json' takes none."""
    text = subprocess.run([edmacsim, command, "--help"], capture_output=True, text=True).stdout
    for name, value in re.findall(r"^  (?:-\w(?: \S+)?, )?(--[\w-]+)( \S)?", text, re.M):
        yield f"options {command}", name + ("=" if value else "")


def record(edmacsim, release):
    """A list of (subject, fact)."""
    lines = [line for line in (release / "commands.txt").read_text().splitlines()
             if not line.startswith("#")]
    facts = []
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(release, Path(scratch, "release")))
        for line in lines:
            facts += command_facts(edmacsim, line, folder)
    for command in dict.fromkeys(line.split()[0] for line in lines):
        facts += option_facts(edmacsim, command)
    return list(dict.fromkeys(facts))


def to_text(facts):
    subjects = {}
    for subject, fact in facts:
        subjects.setdefault(subject, []).append(fact)
    return "".join(f"{subject}\n    {' '.join(found)}\n" for subject, found in subjects.items())


def from_text(text):
    lines = text.splitlines()
    return [(subject, fact) for subject, found in zip(lines[::2], lines[1::2])
            for fact in found.split()]


if __name__ == "__main__":
    print(to_text(record(Path(sys.argv[1]).resolve(), Path(sys.argv[2]))), end="")
