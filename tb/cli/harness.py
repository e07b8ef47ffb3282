"""What the command-line tests share: the program, a scratch folder and the optional real logs."""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("EDMACSIM_BUILD", ROOT / "build"))
EDMACSIM = os.environ.get("EDMACSIM", str(BUILD / "edmacsim"))
SHARED_DATA = ROOT.parent / "shared" / "data"

needs_shared_data = unittest.skipUnless(SHARED_DATA.is_dir(), "the real logs are not here")


def needs_programs(*names):
    missing = [name for name in names if not shutil.which(name)]
    return unittest.skipIf(missing, f"needs {', '.join(missing)}")


class CommandTest(unittest.TestCase):
    """Runs edmacsim in a scratch folder, self.folder."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def edmacsim(self, *arguments, status=0, stdin=b"", program=EDMACSIM, **environment):
        done = subprocess.run([program, *map(str, arguments)], cwd=self.folder, input=stdin,
                              env={**os.environ, **environment}, capture_output=True, timeout=300)
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
        self.assertEqual(done.returncode, status, f"{arguments}\n{done.stdout}{done.stderr}")
        return done

    def json(self, *arguments, **options):
        return json.loads(self.edmacsim(*arguments, "--json", **options).stdout)

    def refused(self, *arguments, saying=(), **options):
        """Bad input: status 2, nothing on standard output, and each phrase in the message."""
        done = self.edmacsim(*arguments, status=2, **options)
        self.assertEqual(done.stdout, "")
        for phrase in [saying] if isinstance(saying, str) else saying:
            self.assertIn(phrase, done.stderr)

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path


def warning_codes(report):
    return [warning["code"] for warning in report["warnings"]]
