/* Runs a scenario ahead of the recording to find when a window starts. */
#include "sim/output/wave/scout.h"

#include "models/min_max.h"
#include "sim/run/simulation.h"

#define TRIGGER_MARGIN_CLOCKS 2048

/* The edge that takes the beat, or else the time at which the run ends. */
static uint64_t run_to_beat(struct simulation *simulation, int channel, uint64_t beat,
                            const atomic_int *stop)
{
    struct system *system = simulation->system;
    const uint64_t *given = &system->channels[channel]->monitor.beat_check.beats;
    bool running = true;
    while (running && *given <= beat && !(stop && *stop)) {
        uint64_t due_ps = kernel_next_due(&system->kernel);
        running = due_ps != TIME_NEVER &&
                  simulation_advance(simulation,
                                     due_ps + (beat - *given) * system->engine_clock.period_ps);
    }
    return system->kernel.now_ps;
}

bool window_scout(struct wave_window *window, const struct scenario *scenario,
                  const atomic_int *stop, struct error *error)
{
    if (window->channel == NO_CHANNEL)
        return true;
    struct simulation simulation;
    bool ok = simulation_init(&simulation, scenario, error);
    if (ok) {
        bool marked = window->marked_beat != WINDOW_NO_MARK;
        uint64_t margin_ps = (uint64_t)TRIGGER_MARGIN_CLOCKS * scenario->camera.engine_period_ps;
        uint64_t time_ps = run_to_beat(&simulation, window->channel,
                                       marked ? window->marked_beat : window->beats.from, stop);
        window->time_ps.from = time_ps - min_u64(time_ps, margin_ps);
        window->time_ps.to = marked ? time_ps + margin_ps : WINDOW_NO_END;
    }
    simulation_destroy(&simulation);
    return ok;
}
