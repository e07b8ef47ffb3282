"""An output file is complete or absent, whatever its name leads to."""

import contextlib
import os
import resource
import signal
import stat
import subprocess
import time
import unittest

from harness import EDMACSIM, ROOT, CommandTest

PLOT = ["explain", "xb=16,yb=1", "--plot"]
RUN = ["run", "--write", "xb=16,yb=1"]


class OutputFiles(CommandTest):
    def names(self):
        return sorted(path.name for path in self.folder.iterdir())

    def assert_is_plot(self, text):
        self.assertRegex(text, r"(?s)^<svg .*</svg>\n$")

    def test_an_old_file_is_replaced_and_keeps_its_mode(self):
        path = self.write("plot.svg", "old" * 10000)
        path.chmod(0o640)
        self.edmacsim(*PLOT, "plot.svg")
        self.assert_is_plot(path.read_text())
        self.assertEqual((stat.S_IMODE(path.stat().st_mode), self.names()), (0o640, ["plot.svg"]))

    def test_a_refusal_or_a_failed_write_leaves_the_old_file(self):
        path = self.write("plot.svg", "old")
        self.refused(*PLOT, "plot.svg", "--buffer", "wrong")
        done = subprocess.run(
            [EDMACSIM, *PLOT, "plot.svg"], cwd=self.folder, capture_output=True, text=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn("cannot write 'plot.svg'", done.stderr)
        self.assertEqual((path.read_text(), self.names()), ("old", ["plot.svg"]))

    def test_links_are_followed_and_kept(self):
        (self.folder / "pictures").mkdir()
        (self.folder / "pictures/inner.svg").symlink_to("../real.svg")
        (self.folder / "outer.svg").symlink_to("pictures/inner.svg")
        for _ in ["dangling", "existing"]:
            self.edmacsim(*PLOT, "outer.svg")
            self.assertTrue((self.folder / "outer.svg").is_symlink())
            self.assert_is_plot((self.folder / "real.svg").read_text())

    def test_a_fifo_is_written_and_kept(self):
        os.mkfifo(self.folder / "pipe")
        with open(os.open(self.folder / "pipe", os.O_RDONLY | os.O_NONBLOCK)) as reader:
            self.edmacsim(*PLOT, "pipe")
            self.assert_is_plot(reader.read())
        self.assertTrue((self.folder / "pipe").is_fifo())

    def test_standard_output_as_a_pipe_and_as_a_file(self):
        for name in ["-", "/dev/stdout", "/dev/fd/1"]:
            done = self.edmacsim(*PLOT, name)
            self.assert_is_plot(done.stdout)
            self.assertRegex(done.stderr, "^16x2\n")
            self.refused(*PLOT, name, "--json", saying="standard output to itself")
        path = self.write("log", "before\n")
        with path.open("a") as log:
            subprocess.run([EDMACSIM, *PLOT, "/dev/stdout"], stdout=log, check=True,
                           stderr=subprocess.DEVNULL)
        self.assertRegex(path.read_text(), r"(?s)^before\n<svg .*</svg>\n$")

    def test_an_output_has_standard_output_to_itself(self):
        self.write("data", "abcd")
        done = self.edmacsim(*RUN, "--load", "0=data", "--dump", "0+4=-")
        self.assertEqual((done.stdout, done.stderr[:5]), ("abcd", "pass:"))
        points = self.edmacsim("sweep", *RUN[1:], "--csv", "/dev/stdout").stdout
        self.assertEqual(points.count("\n"), 1 + 4)
        self.refused(*RUN, "--beats", "-", "--dump", "0+4=/dev/stdout", saying="two outputs")

    def test_standard_output_stays_empty_if_another_output_fails(self):
        self.refused(*RUN, "--beats", "-", "--wave", "wave.txt")
        self.refused(*RUN, "--beats", "-", "--dump", "0+4=/dev/full")
        self.refused("sweep", *RUN[1:], "--csv", "-", "--plot", "/dev/full")

    def start(self, *arguments):
        process = subprocess.Popen([EDMACSIM, *arguments], cwd=self.folder,
                                   stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.addCleanup(process.kill)
        return process

    def test_a_reader_that_leaves_early_leaves_no_file(self):
        with self.start(*"run --write xb=4096,yb=999 --beats - --dump 0+4=d".split()) as run:
            run.stdout.readline()
            run.stdout.close()
            self.assertEqual((run.stderr.read(), run.wait()), (b"", 128 + signal.SIGPIPE))
        self.assertEqual(self.names(), [])

    def test_a_signal_ends_the_wait_for_a_reader(self):
        os.mkfifo(self.folder / "pipe")
        for words in ["run --beats file --dram-requests pipe", "sweep --csv file --plot pipe"]:
            process = self.start(*words.split(), *RUN[1:])
            while process.poll() is None and self.names() == ["pipe"]:
                time.sleep(0.01)
            for _ in range(100):  # one signal may come just before the wait begins
                process.terminate()
                with contextlib.suppress(subprocess.TimeoutExpired):
                    process.wait(0.1)
            process.communicate(timeout=1)
            self.assertEqual((process.returncode, self.names()), (128 + signal.SIGTERM, ["pipe"]))

    def test_places_that_cannot_be_written(self):
        (self.folder / "loop").symlink_to("loop")
        self.write("file", "")
        for name, saying in [(".", "directory"), ("absent/plot.svg", "folder does not exist"),
                             ("absent/", "folder does not exist"), ("file/plot.svg", "directory"),
                             ("loop", "symbolic links"), ("n" * 300, "too long"),
                             ("plot.PNG", "is SVG")]:
            with self.subTest(name):
                self.refused(*PLOT, name, saying=["--plot", saying])
        self.assertEqual(self.names(), ["file", "loop"])

    @unittest.skipIf(os.geteuid() == 0, "root may write anything")
    def test_a_read_only_file_is_kept(self):
        path = self.write("plot.svg", "old")
        path.chmod(0o444)
        self.refused(*PLOT, "plot.svg", saying="Permission denied")
        self.assertEqual(path.read_text(), "old")

    def test_an_input_is_not_overwritten(self):
        inputs = {"info.c": "xb=16,yb=1", "my.ini": self.edmacsim("profile", "60d").stdout}
        for name, content in inputs.items():
            self.write(name, content)
        (self.folder / "link").symlink_to("info.c")
        for words in ["explain @info.c --plot ./info.c", "explain @link --plot info.c",
                      "run --read @info.c --dump 0+16=link", "run my.ini --beats my.ini",
                      "run my.ini --timeline my.ini",
                      "run --read xb=16 --load 0=link --beats info.c",
                      "run --read xb=16 --camera my.ini --beats my.ini"]:
            self.refused(*words.split(), saying="also an input")
        self.assertEqual({name: (self.folder / name).read_text() for name in inputs}, inputs)

    def test_a_picture_or_a_file_of_a_scenario_is_not_overwritten(self):
        picture = (ROOT / "docs" / "examples" / "scene.png").read_bytes()
        inputs = {"seen.png": picture, "loaded.png": picture, "data": b"abcd",
                  "my.ini": self.edmacsim("profile", "60d").stdout.encode()}
        for name, content in inputs.items():
            self.write(name, content)
        self.write("all.ini", "[system]\ncamera = my.ini\n"
                   "[connection 0]\nkind = sensor\nline_bytes = 28\nline_time_us = 1\n"
                   "picture = seen.png\n"
                   "[channel 4]\nconnection = 0\naddress = 0\ngeometry = xb=28, yb=3\n"
                   "[load a]\naddress = 0\nfile = data\n"
                   "[load b]\naddress = 0\nfile = loaded.png\nformat = uyvy\n")
        for words in ["run all.ini --save-image 0:uyvy:8x8=seen.png", "run all.ini --beats my.ini",
                      "run all.ini --save-image 0:uyvy:8x8=./loaded.png",
                      "run all.ini --dump 0+2=data", "sweep all.ini --csv data",
                      "run --read xb=16 --load 0=data --beats data",
                      "run --read xb=16 --load-image 0:uyvy=seen.png --dump 0+2=seen.png"]:
            self.refused(*words.split(), saying="also an input")
        self.assertEqual({name: (self.folder / name).read_bytes() for name in inputs}, inputs)

    def test_a_png_is_not_saved_under_the_ending_of_another_format(self):
        self.refused(*RUN, "--save-image", "0:uyvy:8x8=out.JPG", saying="PNG, not .jpg")
        self.assertEqual(self.names(), [])

    def test_the_outputs_of_a_replay_are_kept_apart_and_held_back(self):
        replay = ["replay", ROOT / "docs" / "examples" / "io_trace.log", "--annotate"]
        self.refused(*replay, "out", "--save", "11=./out", saying="--annotate writes to")
        self.refused(*replay, "-", "--save", "11=/dev/stdout", saying="two outputs")
        self.refused(*replay, "-", "--save", "11=/dev/full", saying="No space")
        self.refused(*replay, "/dev/full", "--save", "11=-", saying="No space")
        self.refused(*replay, "/dev/stdout", "--save", "3=out", saying="no transfer starts")
        self.assertEqual(self.names(), [])

    def test_a_loaded_file_can_be_changed_in_place(self):
        path = self.write("data", "abcdefgh")
        self.edmacsim(*RUN, "--load", "0=data", "--dump", "2+4=data")
        self.assertEqual(path.read_text(), "cdef")

    def test_two_outputs_cannot_share_a_file(self):
        (self.folder / "here").symlink_to(".")
        for other in ["out", "./out", "here/out", self.folder / "out"]:
            self.refused(*RUN, "--beats", "out", "--dump", f"0+16={other}", saying="two outputs")
        self.assertEqual(self.names(), ["here"])
