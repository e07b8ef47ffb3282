"""Channels and peers that use the same memory: a warning, a wait or a dropped frame."""

from harness import warning_codes
from scenarios import ScenarioTest, channel, section, sensor

FRAME = 0x100000  # of 4096 bytes, in 16 lines
ELSEWHERE = 0x200000


def xdmac(source=ELSEWHERE, destination=ELSEWHERE + 0x8000, number=0, count=64, **keys):
    return section(f"xdmac {number}", source=source, destination=destination, bytes=count, **keys)


def fdma(direction, address, **keys):
    keys = {"ew": 15, "eh": 0, "pw": 15, **keys}
    return section("fdma 1", direction=direction, fmsa=address // 64, **keys)


def zebra(vram=ELSEWHERE, overlay=ELSEWHERE + 0x8000, **keys):
    return section("zebra", vram=vram, overlay=overlay, **{"width": 32, "height": 1, **keys})


def frame(number, address=FRAME, **keys):
    return channel(number, number, 256, 16, address=address, **keys)


def ring(buffers):
    return {"buffers": buffers, "buffer_bytes": 4096}


# Each reads or writes 64 bytes from an address; the overlay has 32.
READERS = {"xdmac 0": lambda address, **keys: xdmac(source=address, **keys),
           "fdma 1": lambda address, **keys: fdma("from-memory", address, **keys),
           "zebra": lambda address, **keys: zebra(vram=address, **keys)}
WRITERS = {"xdmac 0": lambda address, **keys: xdmac(destination=address, **keys),
           "fdma 1": lambda address, **keys: fdma("to-memory", address, **keys),
           "zebra": lambda address, **keys: zebra(overlay=address, **keys)}


class Warnings(ScenarioTest):
    def assert_warns(self, text, phrase=None, code="overlap"):
        report = self.scenario(text)
        self.assertEqual(warning_codes(report), [code] if phrase else [], text)
        if phrase:
            self.assertIn(phrase, report["warnings"][0]["message"])

    def test_each_peer_beside_a_channel(self):
        last = FRAME + 4096 - 64
        for name in READERS:
            reads, writes = READERS[name], WRITERS[name]
            self.assert_warns(frame(4) + reads(last), f"{name} reads 0x00100f")
            self.assert_warns(frame(4) + writes(last), f"{name} also writes 0x00100f")
            self.assert_warns(frame(8) + writes(last), f"Give it 'after = {name}'")
            self.assert_warns(frame(8) + reads(last))
            self.assert_warns(frame(4) + reads(last + 64))
            self.assert_warns(frame(4) + reads(last, after=4))
            self.assert_warns(frame(8, after=name) + writes(last))

    def test_two_peers(self):
        self.assert_warns(xdmac(destination=FRAME) + zebra(vram=0x40000000 + FRAME + 62),
                          "which xdmac 0 writes")

    def test_a_peer_uses_only_its_own_lines(self):
        gaps = zebra(overlay=FRAME + 256, height=16, overlay_pitch=288)
        self.assert_warns(frame(4, off1b=32) + gaps)
        self.assert_warns(frame(4, off1b=34) + gaps, "zebra also writes")
        # Its block starts four lines above the picture, which is where the frame lies.
        self.assert_warns(frame(4) + fdma("from-memory", FRAME + 4096, unrestricted=1, psy=-4,
                                          eh=7, ph=7))

    def test_the_last_buffer_of_a_long_ring_counts_if_it_is_used(self):
        text = frame(4, **ring(1000)) + frame(9, FRAME + 999 * 4096)
        self.assert_warns(section("system", frames=2) + text)
        self.assert_warns(section("system", fps=1) + text, "channel 9 reads 0x004e7000")

    def test_rings_that_interleave_finely(self):
        # The two take turns, line by line, through every buffer.
        def halves(second_step_bytes, second_offset_bytes=256):
            return (section("system", fps=1)
                    + frame(4, off1b=256, buffers=2000, buffer_bytes=8192)
                    + frame(5, FRAME + second_offset_bytes, off1b=256, buffers=1000,
                            buffer_bytes=second_step_bytes))

        self.assert_warns(halves(8192))
        self.assert_warns(halves(8192, 1999 * 8192), "also writes")
        self.assert_warns(halves(16384), "may overlap (their lines interleave too finely")

    def test_after_does_not_order_frames_of_different_numbers(self):
        frames = section("system", frames=3)
        self.assert_warns(frames + frame(4, **ring(3)) + frame(5, after=4, **ring(3)))
        self.assert_warns(frames + frame(4, **ring(3)) + frame(8, FRAME - 4096, after=4, **ring(3)),
                          "which channel 4 writes in another frame")
        self.assert_warns(frame(8) + frame(4, after=8))
        self.assert_warns(frames + frame(8) + frame(4, after=8), "channel 8 reads in another")

    def test_a_copy_whose_ring_runs_into_its_source(self):
        self.assert_warns(section("system", frames=3) + channel(25, 6, 256, 16, address=FRAME)
                          + channel(17, 6, 256, 16, address=FRAME - 8192, **ring(3)),
                          "overlap in a later buffer, at 0x00100000")

    def test_a_peer_has_no_ring(self):
        text = section("system", fps=10) + frame(4, **ring(2)) + xdmac(FRAME, after=4)
        self.assert_warns(text, "is 1 and 2", "ring")
        self.assert_warns(text, "Give the channel one buffer", "ring")

    def test_a_writer_without_a_frame_rate_does_not_wait_for_a_peer(self):
        frames, unwatched = section("system", frames=2), "in another frame without waiting for it"
        self.assert_warns(frames + frame(4) + xdmac(FRAME, after=4), unwatched)
        # If the XDMAC waited for the reader's one frame, that could never finish.
        self.scenario(
            frames + xdmac(destination=FRAME, count=4096)
            + channel(25, 6, 256, 32, address=FRAME, frames=1, after="xdmac 0")
            + channel(17, 6, 256, 16, address=2 * ELSEWHERE, after="xdmac 0", **ring(2)))

    def test_a_reader_between_a_peers_lines_holds_nothing(self):
        gaps = zebra(overlay=FRAME + 256, height=16, overlay_pitch=288)
        self.assert_warns(section("system", fps=10) + gaps
                          + frame(8, off1b=32, after="zebra", buffers=2, buffer_bytes=8192))


class LostData(ScenarioTest):
    # Every 100 us, the sensor writes 16 lines in 32 us.
    VIDEO = section("system", fps=10000) + sensor(256, 2) + channel(4, 0, 256, 16, address=FRAME)

    def test_a_peer_that_is_overtaken_loses_its_frame(self):
        # Its second line is overwritten at 102 us. It starts at 32, and takes 64 pixel_ns a line.
        def late_zebra(pixel_ns):
            return self.VIDEO + zebra(FRAME, width=64, height=2, vram_pitch=256, after=4,
                                      start_us=60, pixel_ns=pixel_ns)

        self.assertTrue(self.scenario(late_zebra(600), "--strict")["keeps_up"])
        report = self.scenario(late_zebra(700))
        self.assertEqual((report["keeps_up"], report["first_dropped_frame"]), (False, 1))
        failure = self.overflow(late_zebra(700), "--set", "frames=2")["failure"]
        self.assertIn("zebra has not read frame 0", failure["message"])

    def test_a_peer_that_counts_down_loses_the_first_line(self):
        # A word takes 1.55 us: 256 bytes take 99 us, and 128 are read before the next frame.
        def down(count):
            return self.VIDEO + xdmac(FRAME + count - 4, count=count, control=0x11, after=4)

        self.scenario(down(128), "--set", "frames=2")
        self.overflow(down(224), "--set", "frames=2")

    def test_a_peer_with_a_frame_rate_overwrites_what_a_card_needs(self):
        # The card needs 410 us for a frame, and one comes every 200.
        text = (section("system", fps=5000, frames=2) + xdmac(destination=FRAME, count=4096)
                + section("connection 8", kind="card", mb_per_s=10) + frame(8, after="xdmac 0"))
        failure = self.overflow(text, "--set", "xdmac_piece_ns=100")["failure"]
        self.assertIn("a dropped frame of xdmac 0", failure["message"])

    def test_a_peer_that_repeats_an_edge_needs_it_only_until_its_last_read(self):
        # 16 rows are read from 97 us on, in under 2 us each. Line 0 is written again at 102 us,
        # and the rest follow 2 us apart. With psy = -15, all of the rows are line 0.
        def clamped(**keys):
            return self.VIDEO + fdma("from-memory", FRAME, unrestricted=1, ew=63, eh=15, pw=63,
                                     ph=15, after=4, start_us=97, **keys)

        self.scenario(clamped(psx=-1), "--set", "frames=2")
        self.overflow(clamped(psy=-15), "--set", "frames=2")
