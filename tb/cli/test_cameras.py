"""Every built-in camera: its facts, its names, and what works on DIGIC 6 to 8."""

import re

from harness import CommandTest, warning_codes

# DIGIC and RAM as qemu-eos has them; the raw channel and mode from Magic Lantern's source.
FACTS = {
    "40d": (3, 256, None, None),
    **dict.fromkeys(["5d2", "50d"], (4, 512, 5, None)),
    "7d": (4, 512, 16, None),
    **dict.fromkeys(["500d", "550d"], (4, 256, 16, None)),
    "60d": (4, 512, 18, 2), "600d": (4, 256, 18, 2), "1100d": (4, 128, 18, 2),
    **dict.fromkeys(["1200d", "1300d"], (4, 256, None, None)),
    "5d3": (5, 512, 4, 8), "6d": (5, 512, 18, 4), "70d": (5, 512, 18, 8),
    **dict.fromkeys(["650d", "700d", "100d", "eosm"], (5, 256, 18, 2)),
    "eosm2": (5, 256, None, None),
    **dict.fromkeys(["7d2", "750d"], (6, 512, None, None)),
    **dict.fromkeys(["80d", "5d4"], (6, 1024, None, None)),
    "200d": (7, 512, None, None),
    **dict.fromkeys(["6d2", "77d"], (7, 1024, None, None)),
    "m50": (8, 1024, None, None), "r": (8, 2048, None, None),
}
COPY = ("--read", "xb=64,yb=3", "--write", "xb=64,yb=3")
DIGIC_8_STRUCT = "{ .off1s = 0, .off2s = 0, .xs = 0, .ys = 0, .xb = 640, .yb = 99 }"


class CameraTest(CommandTest):
    def value(self, camera, key):
        return self.json("profile", camera)["values"][key]["value"]

    def codes(self, camera, *arguments):
        return warning_codes(self.json("explain", "--camera", camera, *arguments))


class Facts(CameraTest):
    def test_each_camera(self):
        known = {each["name"]: each["values"] for each in self.json("profile")["cameras"]}
        for name, facts in FACTS.items():
            keys = ("digic", "ram_mib", "raw_channel", "raw_mode")
            self.assertEqual(tuple(known[name][key]["value"] for key in keys), facts, name)
            if facts[0] <= 5:
                self.assertEqual(known[name]["yuv_matrix"]["value"],
                                 "rec709" if name in ("5d3", "6d", "70d") else "rec601")
                self.assertEqual(self.json("run", "--camera", name, *COPY)["warnings"], [])
            else:
                self.assertIsNone(known[name]["engine_mhz"]["value"])

    def test_default_addresses_move_only_where_ram_is_too_small(self):
        for camera, ends in [("600d", [0x02000100, 0x08000100]),
                             ("1100d", [0x02000100, 0x04000100])]:
            channels = self.json("run", "--camera", camera, *COPY)["channels"]
            self.assertEqual([each["end_address"] for each in channels], ends)

    def test_a_stored_profile_without_the_new_keys(self):
        text = self.edmacsim("profile", "5d3").stdout
        self.write("old.ini", re.sub(r"^(raw_|yuv_).*\n", "", text, flags=re.MULTILINE))
        self.assertEqual([self.value("old.ini", key) for key in ("yuv_matrix", "raw_channel")],
                         ["rec601", None])

    def test_a_raw_channel_must_fit_the_generation(self):
        self.write("older.ini", "[profile]\nbase = 6d\n[camera]\ndigic = 3\n")
        self.assertEqual([self.value("older.ini", key) for key in ("raw_channel", "raw_mode")],
                         [None, 4])
        for line in ("raw_channel = 8", "raw_channel = 32", "raw_mode = 8"):
            self.write("bad.ini", f"[profile]\nbase = 60d\n[camera]\n{line}\n")
            self.refused("profile", "bad.ini", saying=["bad.ini:4", line.split()[0]])

    def test_64_connections(self):
        scenario = "[channel 12]\nconnection = {}\naddress = 0x4400000\ngeometry = xb=640,yb=9\n"
        self.assertEqual(self.json("run", self.write("a.ini", scenario.format(63)))["result"],
                         "pass")
        self.refused("run", self.write("a.ini", scenario.format(64)), saying="63")


class Names(CameraTest):
    def test_the_names_that_people_type(self):
        for typed, name in [
            ("5D Mark III", "5D3"), ("Canon EOS 5D mk2", "5D2"), ("5DIV", "5D4"), ("T2i", "550D"),
            ("7D-Mark-II", "7D2"), ("EOS Rebel T3", "1100D"), ("t3i", "600D"), ("SL1", "100D"),
            ("Kiss X7", "100D"), ("EOS Kiss X7i", "700D"), ("5D3.113", "5D3"),
            ("EOS M", "EOS M"), ("eos-m2", "EOS M2"), ("EOS R", "EOS R"), ("Canon M50", "M50"),
        ]:
            self.assertEqual(self.value(typed, "name"), name)

    def test_a_base_and_a_scenario_take_them_too(self):
        self.assertEqual(self.value(self.write("a.ini", "[profile]\nbase = T5i\n"), "name"), "700D")
        self.write("b.ini", "[system]\ncamera = EOS M\n[channel 0]\nconnection = 0\n"
                            "address = 0\ngeometry = xb=64,yb=1\n")
        self.assertIn("EOS M: 128 bytes", self.edmacsim("run", "b.ini").stdout)

    def test_an_unknown_name(self):
        for typed, nearest in [("760D", "700d"), ("EOS RP", "r"), ("5D Mark V", "5d2")]:
            self.refused("profile", typed, saying=[f"nearest known name is {nearest}.", "base ="])
        self.refused("profile", "Canon", saying="The cameras are")

    def test_a_file_wins_over_a_new_name_but_not_over_a_released_one(self):
        for name in ("6d", "60d"):
            self.write(name, "[profile]\nbase = 40d\n")
        self.assertEqual([self.value(name, "name") for name in ("6d", "60d")], ["40D", "60D"])
        self.assertRegex(self.edmacsim("profile").stdout, r"\n  6d +5 ")


class NewerGenerations(CameraTest):
    def test_explain_gives_the_registers_of_digic_8(self):
        text = self.edmacsim("explain", "xb=640,yb=99,off1b=160", "--camera", "m50", "--mode", 8,
                             "--addr", "0x41000000").stdout
        words = dict(re.findall(r"^(0x..) +\S+ +(0x\w+)$", text, re.MULTILINE))
        self.assertEqual({offset: word for offset, word in words.items() if int(word, 16)},
                         {"0x50": "0x00630280", "0x68": "0x000000a0", "0xa0": "0x41000000",
                          "0xc0": "0x00000002"})
        self.assertEqual(len(words), 13)
        self.refused("explain", "xb=64,yb=1", "--camera", "m50", "--flags", 0, saying="--mode")

    def test_what_is_assumed_is_said(self):
        for command in [("explain", "xb=64,yb=1"), ("plan", "flip", "--width", 64, "--height", 4)]:
            for camera in ("80d", "200d", "m50"):
                self.assertIn("This is assumed", self.edmacsim(*command, "--camera", camera).stdout)
                self.assertIn("DIGIC 5", self.json(*command, "--camera", camera)["assumed"][0])
            self.assertEqual(self.json(*command)["assumed"], [])
        self.refused("explain", "xb=0x10000,yb=1", "--camera", "200d", saying="assumed")

    def test_the_four_extra_fields(self):
        self.assertEqual(self.json("explain", DIGIC_8_STRUCT, "--camera", "m50")["bytes"], 64000)
        self.refused("explain", DIGIC_8_STRUCT, saying="DIGIC 8")
        for field in ("xs", "ys", "off1s", "off2s"):
            self.refused("explain", f"xb=64,yb=1,{field}=2", "--camera", "r",
                         saying=[field, "unknown"])

    def test_each_has_its_own_ram_and_address_bits(self):
        for camera, address, codes in [
            ("5d3", 0x60000000, []), ("200d", 0x60000000, ["leaves-ram"]),
            ("6d2", 0x5FFFFFC0, []), ("6d2", 0x7FFFFFC0, ["leaves-ram"]),
            ("m50", 0x90000000, ["high-address"]), ("r", 0x90000000, []), ("r", 0x7FFFFFC0, []),
            ("r", 0xBFFFFFC0, ["leaves-ram"]),
        ]:
            self.assertEqual(self.codes(camera, "xb=64,yb=1", "--addr", address), codes, camera)
        buffer = ("xb=64,yb=1", "--addr", 0x61000000, "--buffer", "0x01000000+128")
        self.assertEqual(self.codes("5d3", *buffer), [])
        self.assertEqual(self.codes("6d2", *buffer), ["leaves-buffer"])

    def test_a_plan_may_use_all_the_ram(self):
        job = ("plan", "crop", "--pitch", 65536, "--y", 12000, "--width", 64, "--height", 4)
        self.assertEqual(self.json(*job, "--camera", "80d")["start_offset"], 65536 * 12000)
        self.refused(*job, "--camera", "750d", saying="512 MiB")

    def test_no_way_leads_to_a_simulation(self):
        channel = "[channel 0]\nconnection = 0\naddress = 0\ngeometry = xb=64,yb=1\n"
        self.write("plain.ini", channel)
        self.write("named.ini", "[system]\ncamera = 200d\n" + channel)
        self.write("changed.ini", "[system]\ndigic = 7\n" + channel)
        for arguments in [
            ("run", "--camera", "200d", *COPY), ("run", "--set", "digic=7", *COPY),
            ("run", "plain.ini", "--camera", "200d"), ("run", "named.ini"), ("run", "changed.ini"),
            ("sweep", "--camera", "200d", *COPY), ("sweep", "--vary", "camera=5d3,200d", *COPY),
            ("sweep", "--vary", "digic=5,7", *COPY),
        ]:
            self.refused(*arguments, saying=["DIGIC 7 are not known", "'explain'", "5d3"])

    def test_a_profile_has_no_speed(self):
        text = self.edmacsim("profile", "6d2").stdout
        self.assertNotIn("engine_mhz", text)
        self.assertEqual(self.value(self.write("mine.ini", text), "ram_mib"), 1024)
        self.write("fast.ini", "[profile]\nbase = 6d2\n[camera]\nengine_mhz = 200\n")
        self.refused("profile", "fast.ini", saying=["fast.ini:4", "no effect"])
