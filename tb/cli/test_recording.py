"""Tests of `plan recording`."""

from harness import CommandTest, warning_codes

# 256 x 96 pixels of 14 bits are 43,008 bytes, which is 43 MB/s. 1 MB holds 23 such frames.
JOB = {"sensor": "320x120", "line-time-us": 5, "crop": "256x96", "fps": 1000, "card-mb-per-s": 30,
       "memory": "1MB"}


def command(**changes):
    options = {**JOB, **{name.replace("_", "-"): value for name, value in changes.items()}}
    return ["plan", "recording", *(word for name, value in options.items() if value is not None
                                   for word in (f"--{name}", value))]


class Recording(CommandTest):
    def test_the_seconds_are_those_of_a_full_run_and_each_remedy_keeps_up(self):
        report = self.json(*command(save="saved.ini"), "--strict", status=1)
        self.assertEqual((report["frame_bytes"], report["buffers"]), (43008, 23))
        self.assertEqual(warning_codes(report), ["falls-behind"])
        full = self.json("run", "saved.ini", "--set", "frames=99", "--no-failure-wave", status=1)
        self.assertAlmostEqual(report["first_dropped_frame"], full["first_dropped_frame"], delta=1)
        self.assertAlmostEqual(report["seconds"], report["first_dropped_frame"] / 1000)

        remedies = report["would_keep_up"]
        width, height = map(int, remedies["crop"].split("x"))
        self.assertAlmostEqual(remedies["card_mb_per_s"], 43.1, delta=0.1)
        self.assertAlmostEqual(remedies["fps"], 30e6 / 43008, delta=3)
        self.assertTrue(27000 < width * height * 14 / 8 <= 30000, remedies["crop"])
        for name, value in remedies.items():
            changed = self.json(*command(**{name: value}), "--strict")
            self.assertEqual([changed[key] for key in ("keeps_up", "seconds", "would_keep_up")],
                             [True, None, None])

    def test_the_first_line_is_the_answer(self):
        self.assertRegex(self.edmacsim(*command(card_mb_per_s=50)).stdout, "^continuous\n")
        # With a card that hardly moves, the recording is as long as the ring.
        self.assertRegex(self.edmacsim(*command(card_mb_per_s=1, memory=430080)).stdout,
                         r"^0\.01 seconds of recording, or 10 frames\n(?s:.*)--card-mb-per-s 43")

    def test_only_what_helps_is_offered(self):
        # The sensor needs 600 us for a frame.
        report = self.json(*command(fps=2000, card_mb_per_s=200))
        self.assertEqual((report["first_dropped_frame"], report["seconds"]), (0, 0))
        remedies = report["would_keep_up"]
        self.assertEqual((remedies["card_mb_per_s"], remedies["crop"]), (None, None))
        self.assertAlmostEqual(remedies["fps"], 1660, delta=7)
        text = self.edmacsim(*command(line_time_us=0.1, mode=2)).stdout
        self.assertIn("2-byte mode moves at most", text)
        self.assertIn("No single change", text)

    def test_the_crop_is_whole_pixels_from_the_middle(self):
        for name, bits in ("raw14", 14), ("raw12", 12), ("raw10", 10):
            self.json(*command(format=name, crop="296x114", fps=10, save="s.ini"), "--strict")
            line, width, x = 320 * bits // 8, 296 * bits // 8, 12 if bits == 12 else 8
            self.json("run", "s.ini", "--strict", "--dump", f"0+{line * 120}=sensor.bin",
                      "--dump", f"{2 * line * 120}+{width * 114}=ring.bin")
            frame = (self.folder / "sensor.bin").read_bytes()
            self.assertEqual((self.folder / "ring.bin").read_bytes(), b"".join(
                frame[y * line + x * bits // 8:][:width] for y in range(2, 116)))

    def test_each_camera_has_its_raw_channel_or_says_what_it_picked(self):
        for camera, number, mode, unknown in (("5d3", 4, 8, ""), ("EOS M", 18, 2, ""),
                                              ("5d2", 5, 4, "mode"), ("40d", 4, 4, "channel mode")):
            report = self.json(*command(camera=camera, fps=10, line_time_us=20, save="s.ini"))
            self.assertEqual((report["raw_channel"], report["raw_mode"]), (number, mode))
            self.assertEqual([each for each in ("channel", "mode")
                              if f"raw {each} is not known" in str(report["assumed"])],
                             unknown.split())
        self.assertEqual(self.json("run", "s.ini")["camera"], "40D")

    def test_a_saved_scenario_finds_its_profile_from_anywhere(self):
        self.write("mine.ini", "[profile]\nbase = 60d\n[camera]\nname = mine\n")
        (self.folder / "sub").mkdir()
        self.json(*command(camera="mine.ini", fps=10, line_time_us=20, save="sub/s.ini"))
        self.assertEqual(self.json("run", "sub/s.ini")["camera"], "mine")

    def test_bad_input_names_the_option_and_saves_nothing(self):
        for changes, phrase in (
                ({"fps": None, "memory": None}, "--fps RATE: frames a second, such as 25"),
                ({"crop": "250x96"}, "use 248x96"), ({"crop": "328x96"}, "does not fit"),
                ({"sensor": "322x120"}, "--sensor: a line of raw14"),
                ({"sensor": "320"}, "like 1920x1080"), ({"crop": "0x10"}, "out of range"),
                ({"sensor": "32000x2", "crop": None}, "the limit is 32768"),
                ({"sensor": "16000x32000"}, "do not fit the 5D3's 512 MiB"),
                ({"memory": 160}, "do not hold one frame"), ({"memory": "1GiB"}, "511MiB or less"),
                ({"sensor": "320x9000", "line_time_us": 50000}, "9000 lines of 50000 us take 450"),
                ({"sensor": "2080x1318", "crop": None, "memory": "9MB", "card_mb_per_s": 0.01},
                 "--card-mb-per-s: at 0.01 MB/s a frame takes 480 s"),
                ({"format": "uyvy"}, "raw14, raw12 or raw10"), ({"fps": "24/0"}, "--fps"),
                ({"camera": "m50"}, "DIGIC 8"), ({"camera": "60d", "mode": 8}, "--mode")):
            with self.subTest(changes):
                self.refused(*command(**changes, save="s.ini"), saying=phrase)
                self.assertEqual(list(self.folder.iterdir()), [])
