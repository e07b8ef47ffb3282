/* An accepted profile of a simulated generation describes a camera on which a copy passes. */
#include "models/edmac/registers.h"
#include "sim/input/profile/profile.h"
#include "sim/run/simulation.h"
#include "tb/fuzz/target.h"

static void check_copy(const struct camera *camera)
{
    static struct scenario scenario;
    static struct run_result result;
    struct error error;
    struct transfer read = {{.xb = 48, .yb = 3, .off1b = 18}, 0x1000, mode_flags(4)}, write = read;
    write.address = 0x8002;
    scenario_init(&scenario, camera);
    scenario_add_copy(&scenario, &read, &write);
    REQUIRE(scenario_run(&scenario, NULL, &result, &error));
    REQUIRE(result.failure.verdict == VERDICT_PASS);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct error error = {""};
    struct camera camera;
    if (target_accepted(profile_load(target_file(data, size), &camera, &error), &error) &&
        profile_check_simulated(&camera, &error))
        check_copy(&camera);
    return 0;
}
