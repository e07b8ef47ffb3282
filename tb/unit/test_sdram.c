/* The SDRAM controller alone, against hand calculations, DRAMsim3 and the trace checker. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "models/memory/sdram.h"
#include "sim/input/profile/profile.h"
#include "tb/unit/sdram_checker.h"
#include "tb/unit/suite.h"

#define READ  false
#define WRITE true

/* With 8 banks on 32 bits. */
#define NEXT_BANK 4096u
#define NEXT_ROW  32768u

static struct sdram_config config_of(const char *part, uint32_t BL)
{
    struct camera camera = {.sdram = {.bus_bits = 32, .BL = BL}};
    struct error error;

    ck_assert_msg(profile_set(&camera, "part", part, &error), "%s", error.message);
    return camera.sdram;
}

/* CL 6, CWL 5, tRCD 6, tRP 6, tRAS 15, tWR 6, tWTR 4, tRTP 4, tRFC 44; 32 bytes take 4 clocks. */
static struct sdram ddr3(void)
{
    struct sdram_config config = config_of("DDR3-800", 8);
    struct sdram sdram;

    sdram_init(&sdram, &config);
    return sdram;
}

static uint64_t done(struct sdram *sdram, uint64_t arrival, uint32_t address, uint32_t bytes,
                     bool write)
{
    return sdram_submit(sdram, arrival, address, bytes, write).done_clock;
}

START_TEST(a_lone_burst)
{
    struct sdram sdram = ddr3();
    struct sdram_schedule read = sdram_submit(&sdram, 100, 0, 128, READ);

    ck_assert_uint_eq(read.last_command_clock, 100 + 6 + 12);
    ck_assert_uint_eq(read.done_clock, 100 + 6 + 6 + 16);
    ck_assert_uint_eq(sdram.account.data_clocks, 16);
    ck_assert_uint_eq(sdram.account.row_change_clocks, 6);
    ck_assert_uint_eq(sdram.account.idle_clocks, 106);
    ck_assert_uint_eq(done(&sdram, 200, NEXT_BANK, 128, WRITE), 200 + 6 + 5 + 16);
}

START_TEST(a_row_hit)
{
    struct sdram sdram = ddr3();

    ck_assert_uint_eq(done(&sdram, 0, 0, 128, READ), 28);
    ck_assert_uint_eq(done(&sdram, 0, 128, 128, READ), 28 + 16);
    ck_assert_uint_eq(done(&sdram, 100, 256, 128, READ), 100 + 6 + 16);
    ck_assert_uint_eq(sdram.account.row_hits, 2);
}

START_TEST(a_row_miss)
{
    struct sdram sdram = ddr3();

    done(&sdram, 0, 0, 128, READ);
    /* The last read is at 18; then tRTP, tRP, tRCD, CL and the data. */
    ck_assert_uint_eq(done(&sdram, 0, NEXT_ROW, 128, READ), 18 + 4 + 6 + 6 + 6 + 16);
    ck_assert_uint_eq(sdram.account.row_change_clocks, 6 + 12);
    ck_assert_uint_eq(done(&sdram, 100, NEXT_ROW, 32, WRITE), 109);
    /* The write's data ends at 109; then tWR, tRP, tRCD, CWL and the data. */
    ck_assert_uint_eq(done(&sdram, 100, 0, 32, WRITE), 109 + 6 + 6 + 6 + 5 + 4);
}

START_TEST(another_bank_opens_behind_the_data)
{
    struct sdram sdram = ddr3();

    done(&sdram, 0, 0, 128, READ);
    ck_assert_uint_eq(done(&sdram, 0, NEXT_BANK, 128, READ), 28 + 16);
}

START_TEST(a_turnaround)
{
    struct sdram sdram = ddr3();

    done(&sdram, 0, 0, 128, READ);
    /* The last read is at 18; then CL + BL/2 + 2 - CWL, CWL and the data. */
    ck_assert_uint_eq(done(&sdram, 0, 128, 128, WRITE), 18 + 7 + 5 + 16);
    /* tWTR, then CL. */
    ck_assert_uint_eq(done(&sdram, 0, 256, 128, READ), 46 + 4 + 6 + 16);
    ck_assert_uint_eq(sdram.account.turnaround_clocks, 2 + 10);
}

START_TEST(a_refresh)
{
    struct sdram sdram = ddr3();

    done(&sdram, 0, 0, 128, READ);
    /* Due at 3120: tRP, tRFC, and the row must open again. */
    ck_assert_uint_eq(done(&sdram, 3125, 128, 128, READ), 3120 + 6 + 44 + 6 + 6 + 16);
    ck_assert_uint_eq(sdram.account.refresh_clocks, 50);
    ck_assert_uint_eq(sdram.account.row_hits, 0);
    sdram_idle_until(&sdram, 10 * 3120 - 1);
    ck_assert_uint_eq(sdram.account.refreshes, 9);
    ck_assert_uint_eq(sdram.account.refresh_clocks, 2 * 50 + 7 * 44);
}

/* Refresh k is at 3120 k and takes 44 clocks; only the first has a row to close, in 6 more. */
START_TEST(a_day_of_idle_refreshes_takes_no_work)
{
    const uint64_t refreshes = 11000000000, last_clock = refreshes * 3120;
    struct sdram sdram = ddr3();

    done(&sdram, 0, 0, 128, READ);
    ck_assert_uint_eq(done(&sdram, last_clock + 1, 0, 128, READ), last_clock + 44 + 28);
    ck_assert_uint_eq(sdram.account.refreshes, refreshes);
    ck_assert_uint_eq(sdram.account.refresh_clocks, refreshes * 44 + 6);
    ck_assert_uint_eq(sdram.account.idle_clocks, last_clock - (refreshes - 1) * 44 - 6 - 22);
}

START_TEST(a_partial_access_moves_whole)
{
    struct sdram sdram = ddr3();

    ck_assert_uint_eq(done(&sdram, 0, 30, 4, READ), 6 + 6 + 8);
    ck_assert_uint_eq(sdram.account.useful_bytes, 4);
    ck_assert_uint_eq(sdram.account.moved_bytes, 64);
}

START_TEST(xor_spreads_rows_over_banks)
{
    struct sdram_config config = config_of("DDR3-800", 8);
    struct sdram sdram;

    config.bank_map = BANK_MAP_XOR;
    sdram_init(&sdram, &config);
    done(&sdram, 0, 0, 128, READ);
    ck_assert_uint_eq(done(&sdram, 0, 0x08000000, 128, READ), 28 + 16);
}

/* Accesses of 32 bytes that DRAMsim3 issued in 100,000 clocks on the same part. */
static const struct {
    uint32_t run_accesses, stride_bytes;
    double reads, writes;
} dramsim3[] = {
    {1, 32, 24516, 24460},
    {1, NEXT_ROW, 4687, 3643},
    {4, NEXT_ROW, 14052, 10088},
    {1, NEXT_BANK, 19603, 19589},
};

START_TEST(it_agrees_with_dramsim3)
{
    struct sdram sdram = ddr3();
    uint32_t run = dramsim3[_i / 2].run_accesses, stride = dramsim3[_i / 2].stride_bytes;
    double expected = _i % 2 ? dramsim3[_i / 2].writes : dramsim3[_i / 2].reads;
    uint64_t leaves[SDRAM_QUEUE_MAX] = {0};
    uint32_t i = 0;

    for (;; i++) {
        uint64_t *place = &leaves[i % SDRAM_QUEUE_MAX];
        uint32_t address = (i / run * stride + i % run * 32) % (256u << 20);
        *place = sdram_submit(&sdram, *place, address, 32, _i % 2).last_command_clock;
        if (*place >= 100000)
            break;
    }
    printf("# %u against DRAMsim3's %.0f\n", i, expected);
    fflush(stdout);
    ck_assert_double_eq_tol(i, expected, 0.01 * expected);
}

#define RANDOM_REQUESTS 4000

struct recording {
    struct sdram_command commands[64 * RANDOM_REQUESTS];
    size_t count;
    uint64_t settled_clock;
    bool unsettled;
};

static void record(void *context, const struct sdram_command *command, uint64_t arrival_clock,
                   uint64_t settled_clock)
{
    struct recording *recording = context;

    (void)arrival_clock;
    recording->unsettled |= command->clock < recording->settled_clock;
    if (settled_clock > recording->settled_clock)
        recording->settled_clock = settled_clock;
    recording->commands[recording->count++] = *command;
}

static int by_clock(const void *a, const void *b)
{
    uint64_t first = ((const struct sdram_command *)a)->clock;
    uint64_t second = ((const struct sdram_command *)b)->clock;
    return (first > second) - (first < second);
}

static void check_recording(struct recording *recording, const struct sdram_config *config)
{
    static const char *const names[] = {"activate", "read", "write", "precharge", "refresh"};
    const struct sdram_timings *t = &config->timings;
    struct datasheet part = {config->banks,
                             config->BL,
                             t->CL,
                             t->CWL,
                             t->tRCD,
                             t->tRP,
                             t->tRAS,
                             t->tRC,
                             t->tRRD,
                             t->tFAW,
                             t->tCCD,
                             t->tWR,
                             t->tWTR,
                             t->tRTP,
                             t->tRFC,
                             t->tREFI,
                             strncmp(config->part, "DDR3", 4) == 0};
    struct trace_verdict verdict;
    FILE *trace = tmpfile();

    qsort(recording->commands, recording->count, sizeof recording->commands[0], by_clock);
    for (size_t i = 0; i < recording->count; i++) {
        const struct sdram_command *command = &recording->commands[i];
        fprintf(trace, "%" PRIu64 " %s 0 0 0 %u 0x%x 0x%x\n", command->clock, names[command->kind],
                command->bank, command->row, command->column);
    }
    rewind(trace);
    ck_assert_msg(trace_check(trace, &part, &verdict), "%s: %s", verdict.rule, verdict.detail);
    ck_assert_int_gt(verdict.commands, RANDOM_REQUESTS);
    ck_assert(!recording->unsettled);
    fclose(trace);
}

/* Few rows, so that hits and misses mix; mostly a full queue, with some long pauses. */
static uint64_t drive_randomly(struct sdram *sdram, unsigned seed, bool tell_of_pauses)
{
    uint64_t leaves[SDRAM_QUEUE_MAX] = {0}, arrival = 0, done_clock = 0;

    for (uint32_t i = 0; i < RANDOM_REQUESTS; i++) {
        uint32_t dice = (uint32_t)rand_r(&seed), address = (uint32_t)rand_r(&seed) % (4 * NEXT_ROW);
        uint32_t bytes = 1 + (uint32_t)rand_r(&seed) % (dice & 0x100 ? 128 - address % 128 : 1);
        uint64_t *place = &leaves[i % SDRAM_QUEUE_MAX];

        arrival = *place > arrival ? *place : arrival;
        arrival += dice % 256 == 0  ? (uint32_t)rand_r(&seed) % 7000
                   : dice % 16 == 1 ? dice % 97
                                    : 0;
        if (tell_of_pauses)
            sdram_idle_until(sdram, arrival);
        struct sdram_schedule schedule =
            sdram_submit(sdram, arrival, address, bytes, (dice >> 9) % 8 < i / 500);
        *place = schedule.last_command_clock;
        done_clock = schedule.done_clock;
    }
    return done_clock;
}

static const struct {
    const char *part;
    uint32_t BL;
} wirings[] = {
    {"DDR-400", 2},  {"DDR-400", 4},  {"DDR-400", 8},  {"DDR2-533", 4},
    {"DDR2-533", 8}, {"DDR2-667", 4}, {"DDR2-667", 8}, {"DDR3-800", 8},
};

START_TEST(random_traffic_keeps_every_rule)
{
    static struct recording recording;
    struct sdram_config config = config_of(wirings[_i / 2].part, wirings[_i / 2].BL);
    struct sdram sdram, told;
    const struct sdram_account *account = &sdram.account;

    config.bank_map = _i % 2 ? BANK_MAP_XOR : BANK_MAP_PLAIN;
    sdram_init(&sdram, &config);
    recording.count = recording.settled_clock = 0;
    sdram.observer = (struct sdram_observer){record, &recording};
    uint64_t end_clock = drive_randomly(&sdram, (unsigned)_i + 1, false);
    check_recording(&recording, &config);
    ck_assert_uint_eq(account->data_clocks + account->row_change_clocks +
                          account->turnaround_clocks + account->refresh_clocks +
                          account->idle_clocks,
                      end_clock);
    ck_assert_uint_eq(account->data_clocks * 8, account->moved_bytes);

    /* Neither an observer nor news of idle time changes anything. */
    sdram_init(&told, &config);
    ck_assert_uint_eq(drive_randomly(&told, (unsigned)_i + 1, true), end_clock);
    ck_assert_mem_eq(&told.account, account, sizeof *account);
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("sdram");
    TCase *tests = tcase_create("controller");

    tcase_set_timeout(tests, 60);
    tcase_add_test(tests, a_lone_burst);
    tcase_add_test(tests, a_row_hit);
    tcase_add_test(tests, a_row_miss);
    tcase_add_test(tests, another_bank_opens_behind_the_data);
    tcase_add_test(tests, a_turnaround);
    tcase_add_test(tests, a_refresh);
    tcase_add_test(tests, a_day_of_idle_refreshes_takes_no_work);
    tcase_add_test(tests, a_partial_access_moves_whole);
    tcase_add_test(tests, xor_spreads_rows_over_banks);
    tcase_add_loop_test(tests, it_agrees_with_dramsim3, 0, 2 * COUNT_OF(dramsim3));
    tcase_add_loop_test(tests, random_traffic_keeps_every_rule, 0, 2 * COUNT_OF(wirings));
    suite_add_tcase(suite, tests);
    return suite;
}
