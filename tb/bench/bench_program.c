/* The program as a user runs it: start-up, memory, cores, waves. Usage: bench_program EDMACSIM */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sim/base/error.h"
#include "tb/bench/measure.h"

#define COPY_OF(geometry) "run --read " geometry " --write " geometry
#define COPY_1_MIB        COPY_OF("xb=2048,yb=511")
#define COPY_16_MIB       COPY_OF("xb=2048,yb=8191")
#define COPY_64_MIB       COPY_OF("xb=2048,yb=32767")

static char *program;

/* Gives the peak of its resident memory. */
static double run_for_mib(const char *arguments)
{
    char text[256], *words[32] = {program}, *rest = text;
    snprintf(text, sizeof(text), "%s", arguments);
    for (size_t count = 1; rest && count + 1 < COUNT_OF(words); count++)
        words[count] = strsep(&rest, " ");

    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        if (freopen("/dev/null", "w", stdout))
            execv(program, words);
        _exit(EXIT_FAILURE);
    }
    int status = -1;
    struct rusage usage = {0};
    require(child > 0 && wait4(child, &status, 0, &usage) == child && status == 0, arguments);
    return (double)usage.ru_maxrss / 1024;
}

static double run_once(const struct trial *trial)
{
    run_for_mib(trial->subject);
    return 1;
}

static struct trial command(const char *name, const char *arguments)
{
    return (struct trial){name, NULL, run_once, arguments, .by_wall_clock = true};
}

static void start_up(void)
{
    struct trial trials[] = {command("explain", "explain xb=720,yb=479,off1b=240"),
                             command("run, 512 bytes", COPY_OF("xb=64,yb=7"))};
    puts("Start-up");
    measure(trials, COUNT_OF(trials), 20);
    for (size_t i = 0; i < COUNT_OF(trials); i++)
        report_figure(trials[i].name, trials[i].seconds * 1e3, GOAL_AT_MOST, 20);
}

static void memory(void)
{
    puts("Peak memory in MiB, against twice what is written and 32 MiB");
    report_figure("a copy of 16 MiB", run_for_mib(COPY_16_MIB), GOAL_AT_MOST, 2 * 16 + 32);
    report_figure("a copy of 64 MiB", run_for_mib(COPY_64_MIB), GOAL_AT_MOST, 2 * 64 + 32);
    report_figure("2 bytes in each of 16384 pages",
                  run_for_mib("run --write xb=2,yb=16383,off1b=16382"), GOAL_AT_MOST, 2 * 64 + 32);
}

static void cores(void)
{
    struct trial trials[] = {command("verify --jobs 1", "verify --jobs 1"),
                             command("verify --jobs 2", "verify --jobs 2")};
    puts("Two cores");
    measure(trials, COUNT_OF(trials), 5);
    report_figure("speed, two / one", trials[0].seconds / trials[1].seconds, GOAL_AT_LEAST, 1.8);
}

static void waves(void)
{
    struct trial whole[] = {
        command("a copy of 1 MiB", COPY_1_MIB),
        command("all of it as VCD", COPY_1_MIB " --wave bench.vcd"),
        command("all of it as FST", COPY_1_MIB " --wave bench.fst"),
    };
    struct trial window[] = {
        command("a copy of 16 MiB", COPY_16_MIB),
        command("10 us of it as VCD", COPY_16_MIB " --wave bench.vcd --wave-time 10ms+10us"),
        command("10 us of it as FST", COPY_16_MIB " --wave bench.fst --wave-time 10ms+10us"),
    };
    puts("Waveforms");
    measure(whole, COUNT_OF(whole), 3);
    measure(window, COUNT_OF(window), 15);
    report_figure("time, VCD / untraced", whole[1].seconds / whole[0].seconds, GOAL_NONE, 0);
    report_figure("time, FST / untraced", whole[2].seconds / whole[0].seconds, GOAL_NONE, 0);
    report_figure("time, VCD window / untraced", window[1].seconds / window[0].seconds,
                  GOAL_AT_MOST, 1.2);
    report_figure("time, FST window / untraced", window[2].seconds / window[0].seconds,
                  GOAL_AT_MOST, 1.2);
}

int main(int argc, char **argv)
{
    program = argc == 2 ? realpath(argv[1], NULL) : NULL;
    require(program, "give the program");
    start_up();
    memory();
    cores();
    waves();
    return 0;
}
