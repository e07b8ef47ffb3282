"""Profiles: the built-in data, `edmacsim profile`, and users' files."""

import re

from harness import ROOT, CommandTest

CAMERAS = {"40d": (3, 256), "5d2": (4, 512), "60d": (4, 512),
           "5d3": (5, 512), "70d": (5, 512), "700d": (5, 256)}

# From Micron's datasheets.
FIGURES = "tCK_ns banks CL CWL tRCD tRP tRAS tRC tRRD tFAW tCCD tWR tWTR tRTP tRFC tREFI".split()
PARTS = {
    "DDR-400": [5, 4, 3, 1, 3, 3, 8, 11, 2, 0, 1, 3, 2, 0, 14, 1562],
    "DDR2-533": [3.75, 8, 4, 3, 4, 4, 11, 15, 3, 14, 2, 4, 2, 2, 34, 2083],
    "DDR2-667": [3, 8, 5, 4, 5, 5, 14, 19, 4, 17, 2, 5, 3, 3, 43, 2604],
    "DDR3-800": [2.5, 8, 6, 5, 6, 6, 15, 21, 4, 20, 4, 6, 4, 4, 44, 3120],
}
FACTS = ("name", "ram_mib", "raw_channel", "raw_mode", "yuv_matrix", "tRFC")  # tRFC follows RAM
BASE = "[profile]\nbase = 5d3\n"


class ProfileTest(CommandTest):
    def values(self, name):
        return {key: entry["value"] for key, entry in self.json("profile", name)["values"].items()}

    def values_of(self, text):
        return self.values(self.write("mine.ini", text).name)

    def test_the_six_cameras(self):
        listing = self.edmacsim("profile").stdout
        files = (ROOT / "models/profiles/cameras").glob("*.ini")
        self.assertCountEqual([each["name"] for each in self.json("profile")["cameras"]],
                              [file.stem for file in files])
        for name, facts in CAMERAS.items():
            values = self.values(name.upper())
            self.assertEqual((values["digic"], values["ram_mib"]), facts)
            self.assertIn(f"  {name} ", listing)

    def test_the_digic_5_cameras_share_all_that_sets_their_speed(self):
        first, *others = ({**self.values(name), **dict.fromkeys(FACTS)}
                          for name in ("5d3", "70d", "700d"))
        self.assertEqual(others, [first, first])

    def test_the_four_parts(self):
        for part, figures in PARTS.items():
            values = self.values_of(f"{BASE}[sdram]\npart = {part}\nBL = 8\n")
            self.assertEqual([values[key] for key in FIGURES], figures)
            self.assertEqual((values["part_name"], values["columns"]), (part, 1024))

    def test_every_value_says_where_it_comes_from(self):
        listing = self.json("profile")
        for profile in listing["cameras"] + listing["alternatives"]:
            for key, entry in profile["values"].items():
                known = ("measured", "documented", "assumed")
                marks = ("unknown",) if entry["value"] is None else known
                self.assertIn(entry["source"], marks, key)
            for unknown in ("engine_mhz", "bus_bits", "fifo_bytes", "arbitration"):
                self.assertIn(profile["values"][unknown]["source"], ("assumed", "unknown"))

    def test_a_printed_profile_stands_alone_and_reads_back(self):
        odd = self.write("odd.ini", BASE + '[camera]\nname = "mine ; #2"\nengine_mhz = 133.33\n')
        for name in [*CAMERAS, odd]:
            text = self.edmacsim("profile", name).stdout
            self.assertIsNone(re.search(r"^(base|part) =", text, re.MULTILINE))
            self.assertEqual(self.values_of(text), self.values(name))
        self.assertEqual(self.values(odd)["name"], "mine ; #2")

    def test_a_file_overrides_its_part_and_base_in_any_order(self):
        values = self.values_of("[sdram]\nTRP = 9\npart = ddr3-800\nBL = 8\n" + BASE)
        self.assertEqual((values["tRP"], values["tRCD"], values["name"]), (9, 6, "5D3"))

    def test_a_file_from_windows(self):
        text = self.edmacsim("profile", "60d").stdout.replace("\n", "\r\n")
        self.assertEqual(self.values_of(text.encode("utf-16")), self.values("60d"))

    def test_a_fault_is_refused_with_its_line(self):
        for section, line, saying in [
            ("bus", "burst_byte = 64", "did you mean burst_bytes"),
            ("bus", "colour = red", "unknown key 'colour'"),
            ("bus", "tRP = 4", "tRP belongs under [sdram]"),
            ("bus", "part = DDR-400", "part belongs under [sdram]"),
            ("bus", "burst_bytes = 96", "power of two"),
            ("bus", "burst_bytes = 128 bytes", "burst_bytes"),
            ("bus", "fifo_bytes = 128", "need at least 160"),
            ("bus", "queue_bursts = 0", "queue_bursts"),
            ("bus", "arbitration = fair", "neither round-robin nor priority"),
            ("bus", "[cache]", "unknown section [cache]"),
            ("camera", "engine_mhz = 0", "engine_mhz"),
            ("camera", "engine_mhz = nan", "engine_mhz"),
            ("camera", "ram_mib = 1024", "512"),
            ("camera", "digic = 9", "digic"),
            ("camera", "name =", "1 to 63 bytes"),
            ("sdram", "part = DDR5", "ddr3-800"),
            ("sdram", "BL = 2", "tCCD"),
            ("sdram", "tRP = -1", "tRP"),
            ("sdram", "tREFI = 100\ntRFC = 60", "at least 120"),
        ]:
            with self.subTest(line):
                self.write("bad.ini", f"{BASE}[{section}]\n{line}\n")
                self.refused("profile", "bad.ini", saying=["bad.ini:4: ", saying])

    def test_a_newer_format_is_refused_before_its_keys(self):
        self.write("new.ini", "[bus]\nlanes = 2\n[profile]\nformat = 2\n")
        self.refused("profile", "new.ini", saying=["new.ini:4", "newer edmacsim"])

    def test_what_is_missing_is_named(self):
        text = self.edmacsim("profile", "5d3").stdout
        self.write("short.ini", re.sub(r"^tWR .*\n", "", text, flags=re.MULTILINE))
        self.refused("profile", "short.ini", saying=["has no tWR", "base = 5d3"])
        self.refused("profile", "5d5", saying=["'5d5'", "5d3"])
        self.write("base.ini", "[profile]\nbase = base.ini\n")
        self.refused("profile", "base.ini", saying=["base.ini:2", "not built in"])
