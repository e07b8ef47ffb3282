/* What waveforms cost. Usage: bench_wave EDMACSIM docs/examples */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/base/error.h"
#include "tb/bench/copies.h"
#include "tb/bench/program.h"

#define ROUNDS          5
#define RECORDING       "run examples/5d3-raw-recording.ini"
#define USUAL_PERIOD_PS 8000

static const char two_slow_frames[] = "[system]\nfps = 1\nframes = 2\n"
                                      "[channel 4]\nconnection = 0\naddress = 0x08000000\n"
                                      "geometry = xb=64, yb=7\n";

static double mib_of(const char *path)
{
    struct stat status;
    require(stat(path, &status) == 0, path);
    return (double)status.st_size / MIB;
}

static double changes_in(const char *vcd_path)
{
    FILE *vcd = fopen(vcd_path, "r");
    require(vcd, vcd_path);
    double changes = 0;
    for (char line[1024]; fgets(line, sizeof(line), vcd);)
        changes += strchr("01xzb", line[0]) != NULL;
    fclose(vcd);
    return changes;
}

static void whole_frames(void)
{
    struct trial trials[] = {
        program_trial("5d3-raw-recording.ini", RECORDING),
        program_trial("its bursts as FST", RECORDING " --wave bench.fst --wave-detail bursts"),
    };
    puts("Whole frames");
    measure(trials, COUNT_OF(trials), ROUNDS);
    report_figure("time, bursts / untraced", time_ratio(&trials[1], &trials[0]), GOAL_AT_MOST, 8);
    report_figure("size of the FST in MiB", mib_of("bench.fst"), GOAL_AT_MOST, 30);
}

static double trace_rtl_alone(const struct trial *trial)
{
    struct rtl_program program = copy_program(trial->subject);
    return (double)traced_loop_run(&program, USUAL_PERIOD_PS, "verilator.vcd");
}

static void full_detail(void)
{
    enum {
        UNTRACED,
        VCD,
        FST,
        VERILATOR
    };
    struct trial trials[] = {
        [UNTRACED] = program_trial("a copy of 1 MiB", COPY_1_MIB),
        [VCD] = program_trial("all of it as VCD", COPY_1_MIB " --wave bench.vcd --wave-max 1GiB"),
        [FST] = program_trial("all of it as FST", COPY_1_MIB " --wave bench.fst"),
        [VERILATOR] = {"the RTL alone, in Verilator's tracer", NULL, trace_rtl_alone,
                       &(struct copy){"5d3", 16, 8 * MIB, 1}},
    };
    puts("Full detail");
    measure(trials, COUNT_OF(trials), 2 * ROUNDS);
    trials[VCD].amount = changes_in("bench.vcd");
    trials[VERILATOR].amount = changes_in("verilator.vcd");
    report_figure("time, VCD / untraced", time_ratio(&trials[VCD], &trials[UNTRACED]), GOAL_NONE,
                  0);
    report_figure("time, FST / untraced", time_ratio(&trials[FST], &trials[UNTRACED]), GOAL_NONE,
                  0);
    report_figure("ns for a change in the VCD, with the whole run", 1e9 / trial_rate(&trials[VCD]),
                  GOAL_NONE, 0);
    report_figure("ns for a change in Verilator's tracer", 1e9 / trial_rate(&trials[VERILATOR]),
                  GOAL_NONE, 0);
    report_figure("time for a change, ours / Verilator's",
                  rate_ratio(&trials[VERILATOR], &trials[VCD]), GOAL_AT_MOST, 1);
}

static void idle_time(void)
{
    FILE *scenario = fopen("bench.ini", "w");
    require(scenario && fputs(two_slow_frames, scenario) >= 0 && fclose(scenario) == 0,
            "bench.ini");
    struct trial trials[] = {program_trial("as VCD", "run bench.ini --wave bench.vcd"),
                             program_trial("as FST", "run bench.ini --wave bench.fst")};
    puts("Two tiny frames, a second apart, in full detail");
    measure(trials, COUNT_OF(trials), ROUNDS);
    report_figure("seconds, VCD", trials[0].seconds, GOAL_AT_MOST, 2);
    report_figure("seconds, FST", trials[1].seconds, GOAL_AT_MOST, 2);
}

static void window(void)
{
    struct trial trials[] = {
        program_trial("a copy of 16 MiB", COPY_16_MIB),
        program_trial("10 us of it as VCD", COPY_16_MIB " --wave bench.vcd --wave-time 10ms+10us"),
        program_trial("10 us of it as FST", COPY_16_MIB " --wave bench.fst --wave-time 10ms+10us"),
    };
    puts("A window");
    measure(trials, COUNT_OF(trials), 3 * ROUNDS);
    report_figure("time, VCD window / untraced", time_ratio(&trials[1], &trials[0]), GOAL_AT_MOST,
                  1.2);
    report_figure("time, FST window / untraced", time_ratio(&trials[2], &trials[0]), GOAL_AT_MOST,
                  1.2);
}

int main(int argc, char **argv)
{
    require(argc == 3, "give the program and the folder of examples");
    program_choose(argv[1]);
    unlink("examples");
    require(symlink(argv[2], "examples") == 0, "cannot link to the examples");
    whole_frames();
    full_detail();
    idle_time();
    window();
    unlink("verilator.vcd");
    unlink("bench.vcd");
    return 0;
}
