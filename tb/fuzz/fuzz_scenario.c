/* A scenario that is accepted can be judged, and its first microseconds show no mismatch. */
#include "sim/input/scenario/scenario_file.h"
#include "sim/run/simulation.h"
#include "tb/fuzz/target.h"

#define RUN_PS 20000000

static void check_start(const struct scenario *scenario)
{
    static struct warnings warnings;
    static struct simulation simulation;
    struct error error = {""};
    warnings.count = 0;
    scenario_warn(scenario, &warnings);
    if (target_accepted(simulation_init(&simulation, scenario, &error), &error)) {
        simulation_advance(&simulation, RUN_PS);
        REQUIRE(simulation.system->failure.verdict != VERDICT_MISMATCH);
    }
    simulation_destroy(&simulation);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct scenario scenario;
    struct error error = {""};
    if (target_accepted(scenario_read_text(&scenario, "input", data, size, NULL, &error) &&
                            scenario_validate(&scenario, &error),
                        &error))
        check_start(&scenario);
    scenario_destroy(&scenario);
    return 0;
}
