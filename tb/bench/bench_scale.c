/* How the time grows with the channels and with the bytes. Usage: bench_scale 40d-liveview.ini */
#include <stdio.h>

#include "sim/input/scenario/scenario_file.h"
#include "sim/run/simulation.h"
#include "tb/bench/copies.h"

#define ROUNDS 7

static double run_scenario(const struct trial *trial)
{
    struct run_result result;
    struct error error;
    require(scenario_run(trial->subject, NULL, &result, &error), error.message);
    require(result.failure.verdict == VERDICT_PASS, result.failure.message);
    return (double)result.beats_checked;
}

static void more_channels(const char *path)
{
    struct scenario live_view;
    struct error error;
    require(scenario_read_file(&live_view, path, NULL, &error) &&
                scenario_set(&live_view, "frames", "10", &error) &&
                scenario_validate(&live_view, &error),
            error.message);
    struct copy copy = {"40d", 4, 4 * MIB, 8};
    copy_warm_up(&copy);

    struct trial trials[] = {
        {"40D LiveView, ten frames", "beats", run_scenario, &live_view},
        {"one copy on a 40D, over the same 4 MiB", "beats", copy_warm, &copy},
    };
    puts("Nine channels");
    measure(trials, COUNT_OF(trials), ROUNDS);
    report_figure("time for a beat, nine channels / one copy", rate_ratio(&trials[1], &trials[0]),
                  GOAL_AT_MOST, 1.5);
    system_destroy(copy.system);
    scenario_destroy(&live_view);
}

static void more_bytes(void)
{
    struct copy once = {"5d3", 16, 6 * MIB, 1}, tenfold = {"5d3", 16, 60 * MIB, 1};
    struct trial trials[] = {
        {"checked copy, 6 MiB of fresh pages", "beats", copy_cold, &once},
        {"checked copy, 60 MiB of fresh pages", "beats", copy_cold, &tenfold},
    };
    puts("Ten times the bytes");
    measure(trials, COUNT_OF(trials), ROUNDS);
    report_figure("time, ten times / once", time_ratio(&trials[1], &trials[0]), GOAL_AT_MOST, 11);
}

int main(int argc, char **argv)
{
    require(argc == 2, "give the LiveView scenario");
    more_channels(argv[1]);
    more_bytes();
    return 0;
}
