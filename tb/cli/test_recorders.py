"""What is recorded of a run never changes what the run finds."""

from harness import CommandTest

COPY = ("--read", "xb=720,yb=9,off1b=240", "--write", "xb=720,yb=9")
LONE_WRITE = ("--write", "xb=720,yb=9")
FAULTS = ["address@45", "count@3", "missing-beat@449", "extra-beat", "corrupt-byte@77",
          "stray-write@9", "end-address", "interrupt"]
RECORDERS = [
    ("--beats", "beats.csv"),
    ("--dram-requests", "requests.txt"),
    ("--dram-commands", "commands.txt"),
    ("--wave", "wave.vcd"),
    ("--wave", "wave.fst", "--wave-beats", "1+8"),
    ("--timeline", "timeline.svg"),
    ("--dump", "0x08000000+7200=dump.bin"),
    ("--save-image", "0x08000000:uyvy:360x10=image.png"),
]


class Recorders(CommandTest):
    def findings(self, *arguments, status):
        report = self.json("run", *arguments, status=status)
        return report["result"], report["time_ns"], report.get("failure", {}).get("message")

    def assert_same_with_each_recorder(self, *arguments, result):
        status = 0 if result == "pass" else 1
        unrecorded = self.findings(*arguments, "--no-failure-wave", status=status)
        self.assertEqual(unrecorded[0], result)
        for recorder in [(), *RECORDERS]:
            with self.subTest(arguments=arguments, recorder=recorder):
                self.assertEqual(self.findings(*arguments, *recorder, status=status), unrecorded)

    def test_a_sound_run_passes_with_each_recorder(self):
        for transfer in COPY, LONE_WRITE:
            self.assert_same_with_each_recorder(*transfer, result="pass")

    def test_each_injected_fault_is_the_same_with_each_recorder(self):
        for transfer in COPY, LONE_WRITE:
            for fault in FAULTS:
                self.assert_same_with_each_recorder(*transfer, "--inject", fault, result="mismatch")
