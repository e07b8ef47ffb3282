"""Hides a profile, times some transfers on it, and asks how well `calibrate` predicts others."""

import csv
import random
import statistics

from harness import CommandTest


def copy(geometry, mode=16):
    return geometry, geometry, mode


# Each is (read, write, mode).
MEASURED = [
    copy("xb=2048,yb=255", 2),
    copy("xb=2048,yb=255", 4),
    copy("xb=2048,yb=255"),
    copy("xb=720,yb=479,off1b=240", 8),
    ("", "xb=2048,yb=255", 16),
    ("xb=2048,yb=255", "", 16),
    copy("xb=64,yb=2047,off1b=64"),
    copy("xb=16,yb=4095,off1b=112"),
    ("", "xb=32,yb=2047,off1b=8160", 16),
    ("xb=256,yb=1023,off1b=3840", "xb=256,yb=1023", 16),
]
OTHERS = [
    copy("xb=4096,yb=127", 8),
    copy("xb=1440,yb=239", 4),
    ("xb=720,yb=479,off1b=240", "xb=720,yb=479", 16),
    ("", "xb=3640,yb=199", 8),
    ("xb=512,yb=511,off1b=512", "", 16),
    copy("xb=128,yb=1023,off1b=896"),
    copy("xb=40,yb=2047,off1b=24", 8),
    copy("xa=256,xb=256,xn=7,ya=15,yb=15,yn=15,off1a=1792,off1b=1792,off2a=-30720,off2b=-30720"),
]

KEYS = ("engine_mhz burst_bytes fifo_bytes open_bursts grant_bursts queue_bursts latency_clocks "
        "part bus_bits BL bank_map").split()
HIDDEN = {
    "slow": [70, 32, 256, 4, 1, 1, 10, "DDR-400", 16, 4, "plain"],
    "fast": [266, 256, 2048, 8, 4, 4, 20, "DDR3-800", 64, 8, "xor"],
    "distant": [200, 64, 768, 16, 2, 2, 220, "DDR2-667", 32, 8, "plain"],
    "shallow": [160, 512, 1024, 2, 1, 3, 30, "DDR2-533", 32, 4, "xor"],
    "wide": [96, 64, 512, 6, 1, 8, 4, "DDR-400", 64, 8, "plain"],
}


def options_of(transfer):
    read, write, mode = transfer
    return [*(["--read", read] if read else []), *(["--write", write] if write else []),
            "--mode", mode]


class RecoveryTest(CommandTest):
    def true_speed(self, hidden, transfer):
        changes = [word for key, value in zip(KEYS, HIDDEN[hidden])
                   for word in ("--set", f"{key}={value}")]
        return self.json("run", *options_of(transfer), *changes)["mb_per_s"]

    def measure(self, hidden, transfers):
        """Writes times.csv, with a noise of 1%."""
        noise = random.Random(hidden)
        with open(self.folder / "times.csv", "w", newline="") as file:
            csv.writer(file).writerows([("read", "write", "mode", "mb_per_s")] + [
                (*transfer, self.true_speed(hidden, transfer) * noise.gauss(1, 0.01))
                for transfer in transfers])

    def judge(self, hidden, transfers):
        """The median error of found.ini, and how many true speeds lie within 3% of its range."""
        errors, covered = [], 0
        for transfer in transfers:
            true = self.true_speed(hidden, transfer)
            point, = self.json("sweep", *options_of(transfer), "--camera", "found.ini")["points"]
            errors.append(abs(point["mb_per_s"] / true - 1))
            covered += 0.97 * point["mb_per_s_low"] <= true <= 1.03 * point["mb_per_s_high"]
        return statistics.median(errors), covered
