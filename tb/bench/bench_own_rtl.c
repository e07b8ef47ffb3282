/* What --rtl costs, with the built-in RTL as the design. Usage: bench_own_rtl EDMACSIM RTL_FOLDER
 */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "sim/tools/design/scratch.h"
#include "tb/bench/program.h"

#define OWN      " --rtl edmac_channel.v"
#define TINY_RUN "run --write xb=64" OWN

/* Processor time, with that of the tools. On two free cores, a first build takes less. */
static void builds(void)
{
    struct trial first = program_trial("a first build", TINY_RUN);
    struct trial changed = program_trial("a changed design", TINY_RUN " --rtl-define CHANGED");
    struct trial cached = program_trial("a cached start", TINY_RUN);
    puts("Seconds to build");
    measure(&first, 1, 1);
    measure(&changed, 1, 1);
    measure(&cached, 1, 20);
    report_figure(first.name, first.seconds, GOAL_AT_MOST, 30);
    report_figure(changed.name, changed.seconds, GOAL_NONE, 0);
    report_figure(cached.name, cached.seconds, GOAL_AT_MOST, 0.2);
}

static void speeds(void)
{
    struct trial trials[] = {
        program_trial("built in, 4-byte mode", COPY_16_MIB " --mode 4"),
        program_trial("with --rtl", COPY_16_MIB " --mode 4" OWN),
        program_trial("built in, 16-byte mode", COPY_16_MIB),
        program_trial("with --rtl", COPY_16_MIB OWN),
    };
    puts("A copy of 16 MiB");
    measure(trials, COUNT_OF(trials), 5);
    report_figure("--rtl / built in, 4-byte mode", trials[0].seconds / trials[1].seconds,
                  GOAL_AT_LEAST, 1.0 / 3);
    report_figure("--rtl / built in, 16-byte mode", trials[2].seconds / trials[3].seconds,
                  GOAL_NONE, 0);
}

int main(int argc, char **argv)
{
    char cache[] = "/tmp/edmacsim-bench-XXXXXX";
    require(argc == 3, "give the program and the folder rtl/");
    program_choose(argv[1]);
    require(chdir(argv[2]) == 0, "the folder is not there");
    require(mkdtemp(cache) && setenv("XDG_CACHE_HOME", cache, 1) == 0, "cannot make a cache");
    builds();
    speeds();
    scratch_remove(cache);
    return 0;
}
