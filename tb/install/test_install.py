"""Installs from an archive and from a clone, deletes the sources, and uses what is left."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import ROOT, needs_programs

CROP = ["--read", "xb=720,yb=479,off1b=240", "--write", "xb=720,yb=479"]


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    if done.returncode != 0:
        raise AssertionError(f"{command} gave {done.returncode}\n{done.stdout}{done.stderr}")
    return done.stdout + done.stderr


def commit_working_tree(repository):
    """Both ways to install start from a commit, and this one has the uncommitted edits too."""
    shutil.copytree(ROOT, repository, ignore=lambda folder, names: [
        name for name in names
        if name in (".git", "__pycache__") or (Path(folder, name) / "build.ninja").exists()])
    run("git", "init", "-q", cwd=repository)
    run("git", "add", ".", cwd=repository)
    run("git", "-c", "user.name=test", "-c", "user.email=test@example.org",
        "commit", "--no-gpg-sign", "-qm", "test", cwd=repository)


class Installed:
    """The checks that hold for every installation."""

    options = []

    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        cls.prefix = cls.folder / "prefix"

        sources = cls.folder / "sources"
        commit_working_tree(sources / "repository")
        source = cls.fetch(sources / "repository", sources)
        run("meson", "setup", "build", f"--prefix={cls.prefix}", "--libdir=lib", "-Dtests=false",
            *cls.options, cwd=source)
        run("meson", "install", "-C", "build", cwd=source)
        shutil.rmtree(sources)

        cls.environment = {**os.environ, "PATH": f"{cls.prefix}/bin:{os.environ['PATH']}",
                           "PKG_CONFIG_PATH": f"{cls.prefix}/lib/pkgconfig",
                           "LD_LIBRARY_PATH": f"{cls.prefix}/lib"}
        cls.examples = cls.prefix / "share/doc/edmacsim/examples"

    def use(self, *command):
        return run(*command, cwd=self.folder, env=self.environment)

    def compile(self, *arguments):
        flags = self.use("pkg-config", "--cflags", "--libs", "edmacsim").split()
        self.use("cc", "-std=c11", "-Wall", "-Wextra", "-Werror", *arguments, *flags)

    def test_main_job_with_waves(self):
        report = json.loads(self.use("edmacsim", "run", *CROP, "--wave", "crop.fst", "--json"))
        self.assertEqual((report["result"], report["beats_checked"]), ("pass", 2 * 345600 // 16))
        layout = (self.folder / "crop.gtkw").read_text()
        self.assertIn("crop.fst", layout)
        self.assertNotIn("sources", layout)
        self.assertGreater((self.folder / "crop.fst").stat().st_size, 10000)

    def test_version_agrees_with_pkg_config(self):
        self.assertEqual(self.use("edmacsim", "--version"),
                         "edmacsim " + self.use("pkg-config", "--modversion", "edmacsim"))


@needs_programs("git", "meson", "man", "nm")
class FromArchive(Installed, unittest.TestCase):
    options = ["-Doptimization=0"]  # quick to build

    @classmethod
    def fetch(cls, repository, folder):
        run("meson", "setup", "build", "-Dtests=false", cwd=repository)
        run("meson", "dist", "-C", "build", "--no-tests", "--formats=gztar", cwd=repository)
        archive, = (repository / "build/meson-dist").glob("*.tar.gz")
        run("tar", "xf", archive, cwd=folder)
        shutil.rmtree(repository)
        return next(folder.glob("edmacsim-*"))

    def test_data_files(self):
        for pattern in ["rtl/edmac_channel.v", "waves/*"]:
            self.assertTrue(list((self.prefix / "share/edmacsim").glob(pattern)), pattern)
        self.assertIn("pass", self.use("edmacsim", "run", self.examples / "fdma.ini"))

    def test_a_design_is_built_without_the_sources(self):
        rtl = self.prefix / "share/edmacsim/rtl"
        self.assertTrue((rtl / "properties/edmac_rules.v").exists())
        design = shutil.copytree(rtl, self.folder / "it's \"my\" design") / "edmac_channel.v"
        design.write_text(f"// in {self.folder}, so that no cache has it\n{design.read_text()}")
        self.assertIn("pass: 20 cases of seed 1 on your edmac_channel",
                      self.use("edmacsim", "verify", "--count", 20, "--rtl", design))

    def test_example(self):
        self.compile(self.examples / "firmware_copy.c", "-o", "example")
        self.assertRegex(self.use("./example"), r"^pass: 43200 beats .* ending at 0x48054600\n$")

    def test_library_exports_its_header_and_nothing_else(self):
        declared = re.findall(r"(edmacsim_\w+)\(", (self.prefix / "include/edmacsim.h").read_text())
        symbols = self.use("nm", "-D", "--defined-only", "-j", self.prefix / "lib/libedmacsim.so")
        self.assertEqual(set(symbols.split()), set(declared))

    def test_man_page_has_every_option(self):
        page = self.use("env", "MANWIDTH=200", "LC_ALL=C", "man", "--warnings", "-l",
                        self.prefix / "share/man/man1/edmacsim.1")
        self.assertNotIn("troff:", page)
        for command in ["explain", "run", "sweep", "replay", "plan", "verify", "profile"]:
            self.assertIn(f"\n{command.upper()}\n", page)
            for option in re.findall(r"^  (--\S+)", self.use("edmacsim", command, "--help"), re.M):
                self.assertIn(option, page)

    def test_completion(self):
        script = self.prefix / "share/bash-completion/completions/edmacsim"
        for words, expected in [("re", "replay"), ("run --bea", "--beats"),
                                ("run --camera 70", "700d 70d"), ("plan cr", "crop")]:
            offered = self.use("bash", "-c", f'. "$0"; COMP_WORDS=(edmacsim {words}); '
                               f'COMP_CWORD={len(words.split())}; _edmacsim; '
                               'echo ${COMPREPLY[*]}', script)
            self.assertCountEqual(offered.split(), expected.split())


@needs_programs("git", "meson")
class FromClone(Installed, unittest.TestCase):
    """Built with ThreadSanitizer, which saves a third build."""

    options = ["-Db_sanitize=thread", "-Doptimization=0"]

    @classmethod
    def fetch(cls, repository, folder):
        run("git", "clone", "-q", repository.as_uri(), "clone", cwd=folder)
        return folder / "clone"

    def use(self, *command):
        # ThreadSanitizer cannot cope with the wide address randomisation of newer kernels.
        return super().use("setarch", "-R", *command)

    def test_two_simulators_in_two_threads(self):
        self.compile(Path(__file__).with_name("two_threads.c"), f"-I{self.examples}", "-pthread",
                     "-fsanitize=thread", "-o", "two_threads")
        output = self.use("./two_threads")
        self.assertEqual(len(output.splitlines()), 4, output)
        self.assertEqual(len(set(output.splitlines())), 1, output)
        self.assertIn("pass: 43200 beats", output)
