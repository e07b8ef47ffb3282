"""One new data file is all that a camera needs.

The test does what the build would do, on a copy of the data: it embeds the files and links again.
"""

import shlex
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from harness import BUILD, ROOT

CAMERA = "[profile]\nbase = digic4\n[camera]\nname = 9000X ; assumed\nram_mib = 384 ; assumed\n"


def output(*command, folder=BUILD):
    return subprocess.check_output(list(map(str, command)), cwd=folder, text=True)


def build_with_camera(folder):
    profiles = shutil.copytree(ROOT / "models/profiles", folder / "models/profiles")
    (profiles / "cameras/9000x.ini").write_text(CAMERA)
    output(sys.executable, ROOT / "sim/base/embed.py", folder, folder / "table.c",
           folder / "table.d", profiles)
    output("cc", "-c", "-fPIC", "-I", ROOT, "table.c", folder=folder)
    link = shlex.split(output("ninja", "-t", "commands", "-s", "edmacsim"))
    at = link.index("-o") + 1
    # The linker takes an object's table in preference to the one in the archive.
    output(*link[:at], folder / "edmacsim", folder / "table.o", *link[at + 1:])
    return folder / "edmacsim"


class NewCamera(unittest.TestCase):
    def test_the_build_watches_the_folder(self):
        needs = output("ninja", "-t", "deps", "sim/embedded_files.c").splitlines()
        self.assertIn(str(ROOT / "models/profiles/cameras"), map(str.strip, needs))

    def test_option_help_and_completion_know_it(self):
        with tempfile.TemporaryDirectory() as folder:
            program = build_with_camera(Path(folder))
            self.assertIn("9000X: 1440 bytes",
                          output(program, "run", "--camera", "9000x", "--write", "xb=720,yb=1"))
            self.assertIn(" 9000x", output(program, "run", "--help"))
            script = (f'source "$0"; COMP_WORDS=({program} run --camera 9); COMP_CWORD=3; '
                      '_edmacsim; echo "${COMPREPLY[@]}"')
            self.assertEqual(output("bash", "-c", script, ROOT / "sim/cli/manual/completion.bash"),
                             "9000x\n")
