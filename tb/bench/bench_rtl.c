/* A checked copy beside the RTL alone, in a bare loop and under SystemC. */
#include <stdio.h>

#include "tb/bench/copies.h"
#include "tb/bench/rtl_alone.h"

#define ROUNDS     25
#define SHIM_EDGES 64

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

/* The RTL as the simulator clocks it, with all its short cuts, and nothing else. */
static uint64_t shim_run(const struct rtl_program *program)
{
    struct rtl *rtl = rtl_create(true);
    require(rtl, "out of memory");
    struct rtl_outputs outputs = {0}, after[SHIM_EDGES];
    for (size_t i = 0; i < program->count; i++)
        rtl_clock(rtl,
                  &(struct rtl_inputs){program->writes[i].value, program->writes[i].offset,
                                       .reg_write = true},
                  &outputs);
    uint64_t edges = 0;
    for (bool walking = outputs.walking; walking;) {
        unsigned count = rtl_take_beats(rtl, UINT32_MAX, SHIM_EDGES, after);
        walking = after[count - 1].walking;
        edges += count;
    }
    rtl_destroy(rtl);
    return edges;
}

static double shim(const struct trial *trial)
{
    return walk(trial, shim_run);
}

#if HAVE_SYSTEMC
static double under_systemc(const struct trial *trial)
{
    return walk(trial, systemc_run);
}
#endif

static void compare(unsigned mode)
{
    struct copy warm = {"5d3", mode, 4 * MIB, mode / 4}, cold = {"5d3", mode, 16 * MIB, 1};
    copy_warm_up(&warm);
    enum {
        WARM,
        COLD,
        BARE,
        SHIM,
        SYSTEMC
    };
    struct trial trials[] = {
        [WARM] = {"checked copy, over the same 4 MiB", "beats", copy_warm, &warm},
        [COLD] = {"checked copy, 16 MiB of fresh pages", "beats", copy_cold, &cold},
        [BARE] = {"bare loop round eval()", "beats", bare, &warm},
        [SHIM] = {"the RTL alone, clocked by the shim", "beats", shim, &warm},
#if HAVE_SYSTEMC
        [SYSTEMC] = {"SystemC", "beats", under_systemc,
                     &(struct copy){"5d3", mode, mode * MIB / 8, 1}},
#endif
    };
    printf("%u-byte mode\n", mode);
    measure(trials, COUNT_OF(trials), ROUNDS);

    report_figure("checked / bare loop", rate_ratio(&trials[WARM], &trials[BARE]), GOAL_AT_LEAST,
                  0.6);
    report_figure("checked / the shim alone", rate_ratio(&trials[WARM], &trials[SHIM]), GOAL_NONE,
                  0);
    report_figure("fresh pages / bare loop", rate_ratio(&trials[COLD], &trials[BARE]), GOAL_NONE,
                  0);
#if HAVE_SYSTEMC
    report_figure("checked / SystemC", rate_ratio(&trials[WARM], &trials[SYSTEMC]), GOAL_AT_LEAST,
                  3);
#endif
    system_destroy(warm.system);
}

int main(void)
{
    compare(16);
    compare(4);
    return 0;
}
