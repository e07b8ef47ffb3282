/* Compares a channel's ports with the golden model. */
#include "sim/core/check/beat_check.h"

#include <inttypes.h>

#include "models/edmac/registers.h"
#include "models/min_max.h"

/* Time for the built-in RTL's pipeline to fill. */
#define BUILT_IN_PATIENCE_CLOCKS 16
/* Each empty line makes a pause longer by this share of the patience. */
#define EMPTY_LINE_PERCENT 1
/* Values up to this are shown in decimal. */
#define BEAT_BYTES_PORT_MAX 31

void beat_check_start(struct beat_check *check, const struct transfer *transfer, unsigned mode)
{
    golden_init(&check->golden, &transfer->geometry, transfer->address, mode);
    check->first_beat = check->beats;
    check->pause.beat = UINT64_MAX;
}

static bool begin_report(struct beat_check *check, enum verdict verdict, uint64_t time_ps)
{
    if (!failure_begin(check->failure, verdict, time_ps, (int)check->channel, check->beats))
        return false;
    const struct golden_line *line = &check->golden.line;
    if (check->golden.mode == 0)
        failure_append(check->failure, ", before its first start\n");
    else if (check->golden.finished)
        failure_append(check->failure, ", after its last beat (%" PRIu64 " in all)\n",
                       check->beats);
    else
        failure_append(check->failure, ", beat %" PRIu64 " (row %u, tile %u, line %u)\n",
                       check->beats, line->row, line->tile, line->line);
    return true;
}

static void report_beat(struct failure *failure, const char *whose, struct beat beat)
{
    failure_append(failure, "  %-8s  0x%08x  %2u byte%s", whose, beat.address, beat.bytes,
                   beat.bytes == 1 ? "" : "s");
}

static void report_expected(const struct beat_check *check, struct beat expected)
{
    const struct golden *golden = &check->golden;
    report_beat(check->failure, "expected", expected);
    if (check->beats == check->first_beat)
        failure_append(check->failure, "   first beat of the transfer");
    else if (golden->done_bytes == expected.bytes)
        failure_append(check->failure, "   first beat after a line end, skip %s = %d",
                       offset_field_name(golden->skipped_field), golden->skipped);
    else if (golden_at_line_end(golden))
        failure_append(check->failure, "   last beat of a line of %u bytes", golden->line.bytes);
    else
        failure_append(check->failure, "   byte %u of a line of %u",
                       golden->done_bytes - expected.bytes, golden->line.bytes);
    failure_append(check->failure, "\n");
}

static void report_history(const struct beat_check *check)
{
    uint64_t known = check->beats - check->first_beat;
    for (uint64_t ago = min_u64(known, 2), shown = 0; ago > 0; ago--) {
        struct beat beat = check->before[(check->beats - ago) % 2];
        failure_append(check->failure, "%s0x%08x %u%s", shown++ ? ", " : "  before    ",
                       beat.address, beat.bytes, ago == 1 ? "\n" : "");
    }
}

static void report_bus_error(struct beat_check *check, uint64_t time_ps, struct beat beat)
{
    if (!begin_report(check, VERDICT_BUS_ERROR, time_ps))
        return;
    report_beat(check->failure, "beat", beat);
    failure_append(check->failure, "   outside the camera's %u MiB of RAM, which ends at 0x%08x\n",
                   check->ram_bytes >> 20, check->ram_bytes);
    report_history(check);
}

bool beat_check_explain(struct beat_check *check, uint64_t time_ps, const struct rtl_outputs *rtl,
                        struct beat expected)
{
    struct beat actual = {rtl->beat_address, rtl->beat_bytes};
    check->refused_beat = true;
    bool same =
        expected.bytes > 0 && expected.address == actual.address && expected.bytes == actual.bytes;
    if (same && rtl->beat_line_end == golden_at_line_end(&check->golden)) {
        report_bus_error(check, time_ps, actual);
    } else if (begin_report(check, VERDICT_MISMATCH, time_ps)) {
        report_beat(check->failure, "RTL", actual);
        if (same)
            failure_append(check->failure, "   %s as a line end",
                           rtl->beat_line_end ? "marked" : "not marked");
        failure_append(check->failure, "\n");
        if (expected.bytes > 0)
            report_expected(check, expected);
        else
            failure_append(check->failure, "  expected  no more beats: this one is extra\n");
        report_history(check);
    }
    return false;
}

static void report_long_pause(struct beat_check *check, uint64_t time_ps, bool ready)
{
    if (!begin_report(check, VERDICT_STALLED, time_ps))
        return;
    failure_append(check->failure,
                   "  the RTL is still walking, but has offered no beat for %" PRIu64 " clocks\n",
                   check->pause.clocks);
    if (!ready)
        failure_append(check->failure,
                       "  beat_ready_i is low, and the RTL must go on without waiting for it\n");
    if (check->patience_clocks > 0)
        failure_append(check->failure, "  if it only needs more time, raise --rtl-patience\n");
}

bool beat_check_quiet(struct beat_check *check, uint64_t time_ps, bool ready)
{
    struct pause *pause = &check->pause;
    uint64_t patience_clocks =
        check->patience_clocks ? check->patience_clocks : BUILT_IN_PATIENCE_CLOCKS;
    if (pause->beat != check->beats)
        *pause = (struct pause){check->beats, 0, patience_clocks, check->golden};
    check->pause_clocks++;
    if (++pause->clocks <= pause->allowed_clocks)
        return true;

    if (!golden_comes_to_empty_line(&pause->ahead)) {
        report_long_pause(check, time_ps, ready);
        return false;
    }
    golden_next_line(&pause->ahead);
    pause->allowed_clocks += max_u64(1, patience_clocks * EMPTY_LINE_PERCENT / 100);
    return true;
}

/* Between beats, and after an abort, the pointer is at the next byte, or at any empty line on the
 * way to it. */
static bool reaches(struct golden *golden, uint32_t pointer)
{
    golden_leave_full_line(golden);
    while (golden_pointer(golden) != pointer && golden_at_line_end(golden) && !golden->finished)
        golden_next_line(golden);
    return golden_pointer(golden) == pointer;
}

/* A design may use a pause to work out the next address, so its pointer may lag. */
static bool is_at_last_beat(const struct beat_check *check, uint32_t pointer)
{
    struct beat last = check->before[(check->beats - 1) % 2];
    return check->beats > check->first_beat &&
           (pointer == last.address || pointer == last.address + last.bytes);
}

bool beat_check_pause(struct beat_check *check, uint64_t time_ps, uint32_t pointer)
{
    return is_at_last_beat(check, pointer) || reaches(&check->golden, pointer) ||
           beat_check_port(check, time_ps, "beat_address_o", pointer,
                           golden_pointer(&check->golden), "without a beat it shows the pointer");
}

bool beat_check_held(struct beat_check *check, uint64_t time_ps, const struct rtl_outputs *before,
                     const struct rtl_outputs *after)
{
    const char *rule = "a beat stays as it is until it is taken";
    return beat_check_port(check, time_ps, "beat_valid_o", after->beat_valid, 1, rule) &&
           beat_check_port(check, time_ps, "beat_address_o", after->beat_address,
                           before->beat_address, rule) &&
           beat_check_port(check, time_ps, "beat_bytes_o", after->beat_bytes, before->beat_bytes,
                           rule) &&
           beat_check_port(check, time_ps, "beat_line_end_o", after->beat_line_end,
                           before->beat_line_end, rule);
}

bool beat_check_withdrawn(struct beat_check *check, uint64_t time_ps, const struct rtl_outputs *rtl)
{
    struct beat_check trial = *check;
    trial.ram_bytes = UINT32_MAX; /* it never reaches the bus */
    return beat_check_accept(&trial, time_ps, rtl);
}

bool beat_check_end(struct beat_check *check, uint64_t time_ps, uint32_t pointer, bool aborted)
{
    struct beat missing;
    if (!aborted && golden_next_beat(&check->golden, &missing)) {
        if (begin_report(check, VERDICT_MISMATCH, time_ps)) {
            failure_append(check->failure, "  RTL       has stopped: this beat is missing\n");
            report_expected(check, missing);
            report_history(check);
        }
        return false;
    }
    if (reaches(&check->golden, pointer))
        return true;
    if (begin_report(check, VERDICT_MISMATCH, time_ps)) {
        failure_append(check->failure, "  RTL       0x%08x  is its %s\n  expected  0x%08x\n",
                       pointer, aborted ? "pointer after the abort" : "end address",
                       golden_pointer(&check->golden));
        report_history(check);
    }
    return false;
}

bool beat_check_status(struct beat_check *check, uint64_t time_ps, const struct rtl_outputs *rtl,
                       bool busy, bool irq)
{
    if (rtl->busy == busy && rtl->irq == irq)
        return true;
    if (begin_report(check, VERDICT_MISMATCH, time_ps))
        failure_append(check->failure,
                       "  RTL       busy = %d, interrupt = %d\n"
                       "  expected  busy = %d, interrupt = %d%s\n",
                       rtl->busy, rtl->irq, busy, irq,
                       irq && !rtl->irq ? "   the interrupt is missing" : "");
    return false;
}

bool beat_check_register(struct beat_check *check, uint64_t time_ps, uint32_t offset,
                         uint32_t value, uint32_t expected)
{
    if (value == expected)
        return true;
    const char *name = register_name(offset);
    if (failure_begin(check->failure, VERDICT_MISMATCH, time_ps, (int)check->channel, check->beats))
        failure_append(check->failure,
                       ", register 0x%02x (%s)\n  RTL       0x%08x\n  expected  0x%08x\n", offset,
                       name ? name : "unused", value, expected);
    return false;
}

bool beat_check_halt(struct beat_check *check, uint64_t time_ps, const char *reason)
{
    if (begin_report(check, VERDICT_HALTED, time_ps))
        failure_append(check->failure, "  %.1500s\n", reason);
    return false;
}

bool beat_check_port(struct beat_check *check, uint64_t time_ps, const char *port, uint32_t value,
                     uint32_t expected, const char *rule)
{
    if (value == expected)
        return true;
    if (!begin_report(check, VERDICT_MISMATCH, time_ps))
        return false;
    if (max_u32(value, expected) > BEAT_BYTES_PORT_MAX)
        failure_append(check->failure, "  RTL       %s = 0x%08x\n  expected  %s = 0x%08x   %s\n",
                       port, value, port, expected, rule);
    else
        failure_append(check->failure, "  RTL       %s = %u\n  expected  %s = %u   %s\n", port,
                       value, port, expected, rule);
    return false;
}
