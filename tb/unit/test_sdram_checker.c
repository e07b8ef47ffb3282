/* The trace checker can fail, and names the rule. */
#include <string.h>

#include "sim/base/error.h"
#include "tb/unit/sdram_checker.h"
#include "tb/unit/suite.h"

/* DDR3-800 with a longer tRC, so that tRC can be broken while tRAS and tRP are kept. */
static const struct datasheet ddr3 = {8, 8, 6, 5, 6, 6, 15, 23, 4, 20, 4, 6, 4, 4, 44, 3120, true};
static const struct datasheet ddr2 = {8, 8, 5, 4, 5, 5, 14, 19, 4, 17, 2, 5, 3, 3, 43, 2604};
static const struct datasheet ddr = {4, 8, 3, 1, 3, 3, 8, 11, 2, 0, 1, 3, 2, 0, 14, 1562};

#define ACTIVATE(bank)  " activate 0 0 0 " #bank " 0x7 0x0\n"
#define READ(bank)      " read 0 0 0 " #bank " 0x7 0x8\n"
#define WRITE(bank)     " write 0 0 0 " #bank " 0x7 0x8\n"
#define PRECHARGE(bank) " precharge 0 0 0 " #bank " 0x7 0x0\n"
#define REFRESH         " refresh 0 0 0 0 0x0 0x0\n"

/* NULL if the trace passes. */
static const char *broken_rule(const struct datasheet *part, const char *before, int clock,
                               const char *last)
{
    char text[512];
    struct trace_verdict verdict;

    snprintf(text, sizeof text, "%s%d%s", before, clock, last);
    FILE *trace = fmemopen(text, strlen(text), "r");
    bool ok = trace_check(trace, part, &verdict);
    fclose(trace);
    ck_assert(ok == !verdict.rule);
    return verdict.rule;
}

static const struct {
    const char *rule;
    const struct datasheet *part;
    const char *before, *last;
    int legal_clock, illegal_clock;
} edges[] = {
    {"tRCD", &ddr3, "0" ACTIVATE(0), READ(0), 6, 5},
    {"tRCD", &ddr3, "0" ACTIVATE(0), WRITE(0), 6, 5},
    {"tRAS", &ddr3, "0" ACTIVATE(0), PRECHARGE(0), 15, 14},
    {"tRP", &ddr3, "0" ACTIVATE(0) "30" PRECHARGE(0), ACTIVATE(0), 36, 35},
    {"tRP", &ddr3, "0" ACTIVATE(3) "30" PRECHARGE(3), REFRESH, 36, 35},
    {"tRC", &ddr3, "0" ACTIVATE(0) "15" PRECHARGE(0), ACTIVATE(0), 23, 22},
    {"tRC", &ddr3, "0" ACTIVATE(0) "15" PRECHARGE(0), REFRESH, 23, 22},
    {"tRRD", &ddr3, "0" ACTIVATE(0), ACTIVATE(1), 4, 3},
    {"tFAW", &ddr3, "0" ACTIVATE(0) "4" ACTIVATE(1) "8" ACTIVATE(2) "12" ACTIVATE(3), ACTIVATE(4),
     20, 19},
    {"tCCD", &ddr3, "0" ACTIVATE(0) "6" READ(0), READ(0), 10, 9},
    {"tCCD", &ddr3, "0" ACTIVATE(0) "6" WRITE(0), WRITE(0), 10, 9},
    {"tWR", &ddr3, "0" ACTIVATE(0) "6" WRITE(0), PRECHARGE(0), 6 + 5 + 4 + 6, 20},
    {"tWTR", &ddr3, "0" ACTIVATE(0) "4" ACTIVATE(1) "6" WRITE(0), READ(1), 6 + 5 + 4 + 4, 18},
    {"tRTP", &ddr3, "0" ACTIVATE(0) "20" READ(0), PRECHARGE(0), 24, 23},
    {"tRTP", &ddr2, "0" ACTIVATE(0) "20" READ(0), PRECHARGE(0), 20 + 2 + 3, 24},
    {"BL", &ddr, "0" ACTIVATE(0) "20" READ(0), PRECHARGE(0), 24, 23},
    {"tRFC", &ddr3, "0" REFRESH, ACTIVATE(0), 44, 43},
    {"tRFC", &ddr3, "0" REFRESH, REFRESH, 44, 43},
    {"tREFI", &ddr3, "", REFRESH, 2 * 3120, 2 * 3120 + 1},
    {"tREFI", &ddr3, "3120" REFRESH, ACTIVATE(0), 3 * 3120, 3 * 3120 + 1},
    /* CL + BL/2 + 2 - CWL on DDR3, and one fewer on the others. */
    {"read to write", &ddr3, "0" ACTIVATE(0) "6" READ(0), WRITE(0), 6 + 7, 6 + 6},
    {"read to write", &ddr2, "0" ACTIVATE(0) "5" READ(0), WRITE(0), 5 + 6, 5 + 5},
    {"read to write", &ddr, "0" ACTIVATE(0) "3" READ(0), WRITE(0), 3 + 7, 3 + 6},
    {"data bus", &ddr2, "0" ACTIVATE(0) "5" READ(0), READ(0), 9, 8},
    {"data bus", &ddr2, "0" ACTIVATE(0) "5" WRITE(0), WRITE(0), 9, 8},
    {"command bus", &ddr3, "0" ACTIVATE(0) "6" READ(0), ACTIVATE(1), 7, 6},
};

START_TEST(one_clock_decides_each_timing)
{
    ck_assert_pstr_eq(
        broken_rule(edges[_i].part, edges[_i].before, edges[_i].legal_clock, edges[_i].last), NULL);
    ck_assert_pstr_eq(
        broken_rule(edges[_i].part, edges[_i].before, edges[_i].illegal_clock, edges[_i].last),
        edges[_i].rule);
}

static const struct {
    const char *rule, *before, *last;
} faults[] = {
    {"bank state", "", READ(0)},
    {"bank state", "0" ACTIVATE(1), WRITE(0)},
    {"bank state", "0" ACTIVATE(0), " read 0 0 0 0 0x8 0x0\n"},
    {"bank state", "0" ACTIVATE(0), ACTIVATE(0)},
    {"bank state", "0" ACTIVATE(5), REFRESH},
    {"bank state", "", PRECHARGE(0)},
    {"bank state", "", ACTIVATE(8)},
    {"command bus", "200" ACTIVATE(0), ACTIVATE(1)},
    {"syntax", "", " nap 0 0 0 0 0x0 0x0\n"},
    {"syntax", "", " activate 0 0 0 0\n"},
};

START_TEST(a_command_that_is_never_legal_fails)
{
    ck_assert_pstr_eq(broken_rule(&ddr3, faults[_i].before, 100, faults[_i].last), faults[_i].rule);
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("sdram_checker");
    TCase *tests = tcase_create("rules");

    tcase_add_loop_test(tests, one_clock_decides_each_timing, 0, COUNT_OF(edges));
    tcase_add_loop_test(tests, a_command_that_is_never_legal_fails, 0, COUNT_OF(faults));
    suite_add_tcase(suite, tests);
    return suite;
}
