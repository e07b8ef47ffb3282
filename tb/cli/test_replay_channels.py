"""How replay follows channels: kept registers, polls, aborts, restarts, partners and limits."""

from harness import CommandTest, warning_codes
from log_writer import ABORT, ADDRESS, CONTROL, OFF1B, REASON, YB_XB, Trace


class ChannelTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.trace = Trace()

    def expect(self, verdicts, warnings=(), *options):
        report = self.json("replay", "-", *options, stdin=bytes(self.trace),
                           status=int("differs" in verdicts))
        self.assertEqual([transfer["verdict"] for transfer in report["transfers"]], verdicts)
        self.assertEqual(sorted(set(warning_codes(report))), sorted(warnings))
        return report["transfers"]

    def start_crop(self):
        """Lines at 0x1000, 0x1060, 0x10c0 and 0x1120; it ends at 0x1160."""
        self.trace.program(1, 0x1000, 64, 3, 32)
        self.trace.start(1)


class Registers(ChannelTest):
    def test_a_field_that_is_not_rewritten_keeps_its_value(self):
        self.start_crop()
        self.trace.write(1, ADDRESS, 0x2000)
        self.trace.write(1, YB_XB, 0x10010)
        self.trace.start(1)
        self.trace.done(1, 0x2040)
        self.assertEqual(self.expect(["unchecked", "match"])[1]["geometry"]["off1b"], 32)

    def test_odd_values_are_masked(self):
        self.trace.program(1, 0x1000, 65, 3, 33)
        self.trace.start(1)
        self.trace.done(1, 0x1160)
        self.assertEqual(len(self.expect(["match"], ["odd"])[0]["warnings"]), 2)

    def test_the_generation_decides_the_mask(self):
        self.trace.program(1, 0x1000, 64, 1, 0x20020)
        self.trace.start(1)
        self.trace.done(1, 0x10A0)
        self.expect(["match"], ["masked"], "--camera", "60d")
        self.expect(["differs"])

    def test_a_log_that_starts_within_the_setup_proves_nothing(self):
        self.trace.write(1, OFF1B, 32)
        self.trace.start(1)
        self.trace.done(1, 0x1160)
        self.trace.write(1, ADDRESS, 0x2000)
        self.trace.write(1, YB_XB, 0x10010)
        self.trace.start(1)
        self.trace.done(1, 0x2999)
        self.expect(["unchecked", "unchecked"], ["incomplete"])

    def test_a_slot_without_a_channel(self):
        self.trace.start(7)
        self.start_crop()
        self.expect(["unchecked"], ["no-such-channel"])


class Pointers(ChannelTest):
    def test_polls_on_the_way_do_not_differ(self):
        self.start_crop()
        for pointer in 0x1000, 0x1020, 0x1040, 0x10C0:
            self.trace.read(1, CONTROL, 1)
            self.trace.read(1, ADDRESS, pointer)
        self.expect(["unchecked"], ["unfinished"])
        self.trace.read(1, ADDRESS, 0x1160)
        self.expect(["match"])

    def test_a_poll_in_a_skip_differs(self):
        self.start_crop()
        line = self.trace.read(1, ADDRESS, 0x1050)
        self.assertEqual(self.expect(["differs"])[0]["differences"][0]["line"], line)

    def test_once_it_has_finished_only_the_end_will_do(self):
        for offset, value in (REASON, 2), (CONTROL, 0):
            self.trace = Trace()
            self.start_crop()
            self.trace.read(1, offset, value)
            self.trace.read(1, ADDRESS, 0x10C0)
            self.expect(["differs"])

    def test_a_reason_left_from_the_transfer_before_proves_nothing(self):
        self.start_crop()
        self.start_crop()
        self.trace.done(1, 0x1020)
        self.trace.done(1, 0x1160)
        self.expect(["unchecked", "match"])

    def test_a_pointer_may_lack_the_top_bits_of_its_address(self):
        for pointer, verdict in ((0x04001160, "match"), (0x04001162, "differs"),
                                 (0x24001160, "differs")):
            self.trace = Trace()
            self.trace.program(1, 0x44001000, 64, 3, 32)
            self.trace.start(1)
            self.trace.done(1, pointer)
            self.expect([verdict])

    def test_qemu_shows_a_channel_that_waits_for_data_as_done(self):
        start = "[EDMAC#1] Starting transfer to 0x1000 from <3>, 64x4, flags=0x40001000"
        self.trace.program(1, 0x1000, 64, 3)
        self.trace.add(start)
        self.trace.add("[EDMAC#1] Data unavailable; will try again later.")
        self.trace.start(1)
        self.trace.read(1, CONTROL, 0)
        self.trace.done(1, 0x1000)
        self.expect(["unchecked"], ["unfinished"])
        self.trace.add(start)
        self.trace.add("[EDMAC#1] 256 bytes written to 1000-1100.")
        self.expect(["match"])
        self.trace.read(1, ADDRESS, 0x1000)
        self.expect(["differs"])

    def test_reading_back_a_new_address(self):
        self.start_crop()
        self.trace.done(1, 0x1160)
        self.trace.write(1, ADDRESS, 0x5000)
        self.trace.read(1, ADDRESS, 0x5000)
        self.expect(["match"])


class Restarts(ChannelTest):
    def test_a_restart_goes_on_from_the_end(self):
        self.start_crop()
        self.trace.done(1, 0x1160)
        self.trace.start(1)
        self.trace.done(1, 0x12C0)
        self.assertEqual(self.expect(["match", "match"])[1]["address"], 0x1160)

    def test_a_second_start_may_have_been_ignored(self):
        self.start_crop()
        self.trace.start(1)
        self.trace.read(1, CONTROL, 0)
        self.trace.read(1, ADDRESS, 0x1160)
        self.expect(["unchecked", "unchecked"], ["incomplete"])

    def test_an_abort_leaves_the_pointer_on_the_way(self):
        self.start_crop()
        self.trace.write(1, ABORT, 3)
        self.trace.read(1, CONTROL, 0)
        self.trace.read(1, REASON, 0x10)
        self.trace.read(1, ADDRESS, 0x1070)
        self.trace.start(1)
        self.trace.done(1, 0x11D0)
        self.assertTrue(self.expect(["unchecked", "match"])[0]["aborted"])

    def test_a_restart_after_an_abort_at_an_unknown_place(self):
        self.start_crop()
        self.trace.write(1, ABORT, 3)
        self.trace.start(1)
        self.trace.read(1, CONTROL, 0)
        self.trace.read(1, ADDRESS, 0x11D0)
        self.assertNotIn("address", self.expect(["unchecked", "unchecked"])[1])

    def test_an_abort_does_not_excuse_a_pointer_off_the_way(self):
        self.start_crop()
        self.trace.write(1, ABORT, 3)
        self.trace.read(1, ADDRESS, 0x9000)
        self.expect(["differs"])


class Partners(ChannelTest):
    def start(self, channel, lines, **options):
        self.trace.join_copy()
        self.trace.program(channel, channel << 20, 64, lines - 1, **options)
        return self.trace.start(channel)

    def test_a_partner_that_never_starts(self):
        self.start(17, 4)
        self.trace.read(17, ADDRESS, 17 << 20)
        self.expect(["unchecked"], ["no-partner", "unfinished"])

    def test_a_channel_that_gave_up_is_no_partner(self):
        self.start(17, 4)
        self.trace.write(17, ABORT, 3)
        lines = [self.start(25, 4), self.start(17, 4)]
        transfers = self.expect(["unchecked"] * 3, ["no-partner"])
        self.assertEqual([transfer.get("partner_line") for transfer in transfers],
                         [None, lines[1], lines[0]])

    def test_the_routing_decides(self):
        self.start(17, 4)
        self.trace.access(0xC0F0503C, "<-", 0)
        self.trace.program(8, 0x1000, 64, 3)
        self.trace.start(8)
        transfers = self.expect(["unchecked"] * 2, ["no-partner"])
        self.assertEqual([transfer["connection"] for transfer in transfers], [6, 7])

    def test_unequal_partners(self):
        self.start(17, 4)
        self.start(25, 4, flags=0x40000000)
        self.expect(["unchecked"] * 2, ["unequal-widths", "unequal-words"])

    def test_one_stream_in_two_parts(self):
        self.start(25, 8)
        self.start(17, 4)
        self.trace.done(17, (17 << 20) + 256)
        self.start(17, 2)
        self.expect(["unchecked", "match", "unchecked"], ["unequal-words"])
        self.start(17, 2)
        self.trace.done(25, (25 << 20) + 512)
        self.expect(["match", "match", "unchecked", "unchecked"])


class Limits(ChannelTest):
    def test_a_transfer_past_the_limit_is_compared_in_closed_form(self):
        self.trace.program(8, 0, 0xFFF0, 0x7FFF, -0xFFF0)
        self.trace.start(8)
        self.trace.done(8, 0xFFF0)
        self.assertNotIn("time_ns", self.expect(["match"], ["too-large"])[0])

    def test_a_transfer_of_no_bytes(self):
        self.trace.program(1, 0x1000, 0, 3, 32)
        self.trace.start(1)
        self.trace.done(1, 0x1060)
        self.expect(["match"], ["zero-width"])

    def test_a_bus_error_fails_and_the_replay_goes_on(self):
        self.trace.program(1, 0x18000000, 64, 3)
        self.trace.start(1)
        self.trace.read(1, REASON, 2)
        self.start_crop()
        self.trace.done(1, 0x1160)
        report = self.json("replay", "-", "--camera", "700d", stdin=bytes(self.trace), status=1)
        self.assertEqual((report["result"], report["match"]), ("bus-error", 1))
        self.assertIn("0x18000000", report["transfers"][0]["failure"])
