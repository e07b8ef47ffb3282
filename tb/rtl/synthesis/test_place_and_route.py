"""Places and routes the RTL, and checks its clock rate."""
import json
from collections import Counter

from harness import needs_programs
from tools import HERE, RTL, RtlTest, verilog_in

SEEDS = range(1, 9)
MOST_LUT4 = 1000
LEAST_MHZ = 75


@needs_programs("yosys", "nextpnr-ice40")
class PlaceAndRoute(RtlTest):
    def load(self, name):
        return json.loads((self.folder / name).read_text())

    def test_a_channel_meets_its_targets_on_an_hx8k(self):
        self.yosys(verilog_in(RTL) + verilog_in(HERE / "synthesis"),
                   "synth_ice40 -top registered_channel -json netlist.json")
        cells = self.load("netlist.json")["modules"]["registered_channel"]["cells"]
        counts = Counter(cell["type"] for cell in cells.values())
        self.note(", ".join(f"{count} {name}" for name, count in sorted(counts.items())))
        self.assertIn(counts["SB_LUT4"], range(1, MOST_LUT4 + 1))

        for seed in SEEDS:
            self.tool("nextpnr-ice40", "--hx8k", "--package", "ct256", "--json", "netlist.json",
                      "--freq", LEAST_MHZ, "--timing-allow-fail", "--seed", seed,
                      "--report", "report.json")
            report = self.load("report.json")
            (clock,) = report["fmax"].values()
            self.note(f"seed {seed}: {clock['achieved']:.1f} MHz, "
                      f"{report['utilization']['ICESTORM_LC']['used']} logic cells")
            with self.subTest(seed=seed):
                self.assertGreaterEqual(clock["achieved"], LEAST_MHZ)
