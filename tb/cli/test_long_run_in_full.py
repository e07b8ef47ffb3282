"""Simulates a real video mode up to the frame that four frames predict."""

from harness import ROOT, CommandTest


class InFull(CommandTest):
    def test_a_run_of_48_frames_drops_frame_35(self):
        report = self.json("run", ROOT / "tb/cli/video/fast-video.ini", "--set", "frames=48",
                           "--no-failure-wave", status=1)
        self.assertIn("frame 35 is due in buffer 15 of 20", report["failure"]["message"])
