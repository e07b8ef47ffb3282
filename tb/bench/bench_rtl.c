/* A checked copy beside the RTL alone, in a bare loop and under SystemC. */
#include <stdio.h>

#include "tb/bench/copies.h"
#include "tb/bench/rtl_alone.h"

#define ROUNDS 9

static double walk(const struct trial *trial, uint64_t (*run)(const struct rtl_program *))
{
    const struct copy *copy = trial->subject;
    struct rtl_program program = copy_program(copy);
    uint64_t beats = 0;
    for (unsigned pass = 0; pass < copy->passes; pass++)
        beats += run(&program);
    require(beats >= (uint64_t)copy->passes * copy->bytes / copy->mode, "the RTL stopped early");
    return (double)beats;
}

static double bare(const struct trial *trial)
{
    return walk(trial, bare_loop_run);
}

static double bare_direct(const struct trial *trial)
{
    return walk(trial, bare_loop_run_direct);
}

#if HAVE_SYSTEMC
static double under_systemc(const struct trial *trial)
{
    return walk(trial, systemc_run);
}
#endif

static void compare(unsigned mode)
{
    struct copy warm = {"5d3", mode, 4 * MIB, mode}, cold = {"5d3", mode, 16 * MIB, 1};
    copy_warm_up(&warm);
    enum {
        WARM,
        COLD,
        BARE,
        DIRECT,
        SYSTEMC
    };
    struct trial trials[] = {
        [WARM] = {"checked copy, over the same 4 MiB", "beats", copy_warm, &warm},
        [COLD] = {"checked copy, 16 MiB of fresh pages", "beats", copy_cold, &cold},
        [BARE] = {"bare loop round eval()", "beats", bare, &warm},
        [DIRECT] = {"bare loop with the shim's short cut", "beats", bare_direct, &warm},
#if HAVE_SYSTEMC
        [SYSTEMC] = {"SystemC", "beats", under_systemc,
                     &(struct copy){"5d3", mode, mode * MIB / 2, 1}},
#endif
    };
    printf("%u-byte mode\n", mode);
    measure(trials, COUNT_OF(trials), ROUNDS);

    double rate = trial_rate(&trials[WARM]);
    report_figure("checked / bare loop", rate / trial_rate(&trials[BARE]), GOAL_AT_LEAST, 0.6);
    report_figure("checked / bare loop with the short cut", rate / trial_rate(&trials[DIRECT]),
                  GOAL_AT_LEAST, 0.5);
    report_figure("fresh pages / bare loop", trial_rate(&trials[COLD]) / trial_rate(&trials[BARE]),
                  GOAL_NONE, 0);
#if HAVE_SYSTEMC
    report_figure("checked / SystemC", rate / trial_rate(&trials[SYSTEMC]), GOAL_AT_LEAST, 3);
#endif
    system_destroy(warm.system);
}

int main(void)
{
    compare(16);
    compare(4);
    return 0;
}
