/* The program as a user runs it: start-up, memory and cores. Usage: bench_program EDMACSIM */
#include <stdio.h>

#include "sim/base/error.h"
#include "tb/bench/program.h"

static struct trial command(const char *name, const char *arguments)
{
    struct trial trial = program_trial(name, arguments);
    trial.by_wall_clock = true;
    return trial;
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

/* Ten functions that set up a struct, among others that do the usual things. */
static void write_source(const char *path)
{
    FILE *file = fopen(path, "w");
    require(file != NULL, "cannot write the source");
    for (int n = 0; n < 500; n++) {
        fprintf(file,
                "#define WIDTH_%d (640 + 16 * %d) /* in pixels */\n"
                "static int step_%d(struct frame *frame, int rows)\n{\n"
                "    const int pitch = MAX(WIDTH_%d * 2, 4096);\n"
                "    for (int y = 0; y < rows; y++)\n"
                "        if (frame->lines[y].size > pitch && !convert(frame, y, &rows))\n"
                "            printf(\"line %%d is too long\\n\", y);\n",
                n, n, n, n);
        if (n % 50 == 0)
            fprintf(file,
                    "    struct edmac_info info_%d = { .xb = WIDTH_%d * 14/8, .yb = h - 1, .off1b "
                    "= pitch };\n",
                    n, n);
        else
            fputs("    frame->total += pitch * rows;\n", file);
        fputs("    return frame->total;\n}\n", file);
    }
    require(fclose(file) == 0, "cannot write the source");
}

static void source_file(void)
{
    struct trial trial =
        program_trial("explain, 5000 lines of C", "explain @source.c:info_450 -D h=480");
    write_source("source.c");
    puts("A source file with ten structs");
    measure(&trial, 1, 20);
    report_figure("processor time from start to exit, in ms", trial.seconds * 1e3, GOAL_AT_MOST,
                  50);
    remove("source.c");
}

static void memory(void)
{
    puts("Peak memory in MiB, against twice what is written and 32 MiB");
    report_figure("a copy of 16 MiB", program_run_for_mib(COPY_16_MIB), GOAL_AT_MOST, 2 * 16 + 32);
    report_figure("a copy of 64 MiB", program_run_for_mib(COPY_64_MIB), GOAL_AT_MOST, 2 * 64 + 32);
    report_figure("2 bytes in each of 16384 pages",
                  program_run_for_mib("run --write xb=2,yb=16383,off1b=16382"), GOAL_AT_MOST,
                  2 * 64 + 32);
}

static void cores(void)
{
    struct trial trials[] = {command("verify --jobs 1", "verify --jobs 1"),
                             command("verify --jobs 2", "verify --jobs 2")};
    puts("Two cores");
    measure(trials, COUNT_OF(trials), 5);
    report_figure("speed, two / one", time_ratio(&trials[0], &trials[1]), GOAL_AT_LEAST, 1.8);
}

int main(int argc, char **argv)
{
    require(argc == 2, "give the program");
    program_choose(argv[1]);
    start_up();
    source_file();
    memory();
    cores();
    return 0;
}
