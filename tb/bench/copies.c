/* Runs the checked copies that the benchmarks time. */
#include "tb/bench/copies.h"

#include "sim/input/profile/profile.h"

#define LINE_BYTES  2048
#define SOURCE      0x02000000u
#define DESTINATION 0x08000000u

enum {
    READER = 8,
    WRITER = 1,
    CONNECTION = 6
};

static struct transfer copy_transfer(const struct copy *copy, uint32_t address)
{
    return (struct transfer){
        {.xb = LINE_BYTES, .yb = copy->bytes / LINE_BYTES - 1}, address, mode_flags(copy->mode)};
}

struct rtl_program copy_program(const struct copy *copy)
{
    struct transfer transfer = copy_transfer(copy, 0);
    struct register_image image = registers_encode(&transfer);
    struct rtl_program program = {0};
    for (uint32_t offset = EDMAC_FLAGS; offset <= EDMAC_OFF3; offset += 4) {
        program.writes[program.count].offset = (uint8_t)offset;
        program.writes[program.count++].value = image.words[offset / 4];
    }
    program.writes[program.count].offset = EDMAC_CONTROL;
    program.writes[program.count++].value = EDMAC_CONTROL_START;
    return program;
}

static struct system *routed_system(const struct copy *copy)
{
    struct camera camera;
    struct error error;
    require(profile_load(copy->camera, &camera, &error), error.message);
    struct system *system = system_create(&camera);
    require(system, "out of memory");
    const struct register_write routes[] = {routing_join(READER, CONNECTION),
                                            routing_join(WRITER, CONNECTION)};
    for (size_t i = 0; i < COUNT_OF(routes); i++)
        system_write_register(system, routes[i].address, routes[i].value);
    return system;
}

static double pass_over(struct system *system, const struct copy *copy, uint32_t from, uint32_t to)
{
    struct transfer read = copy_transfer(copy, from), write = copy_transfer(copy, to);
    uint64_t beats_before = channel_beats(system_channel(system, READER)) +
                            channel_beats(system_channel(system, WRITER));
    system_start_transfer(system, WRITER, &write);
    system_start_transfer(system, READER, &read);
    system_run_until(system, TIME_NEVER);
    return (double)(channel_beats(system->channels[READER]) +
                    channel_beats(system->channels[WRITER]) - beats_before);
}

static double passes_over(struct system *system, const struct copy *copy)
{
    double beats = 0;
    for (unsigned pass = 0; pass < copy->passes; pass++)
        beats += pass_over(system, copy, SOURCE, DESTINATION);
    require(system_conclude(system) == VERDICT_PASS, system->failure.message);
    return beats;
}

void copy_warm_up(struct copy *copy)
{
    copy->system = routed_system(copy);
    pass_over(copy->system, copy, DESTINATION, SOURCE);
    pass_over(copy->system, copy, SOURCE, DESTINATION);
}

double copy_warm(const struct trial *trial)
{
    const struct copy *copy = trial->subject;
    return passes_over(copy->system, copy);
}

double copy_cold(const struct trial *trial)
{
    struct system *system = routed_system(trial->subject);
    double beats = passes_over(system, trial->subject);
    system_destroy(system);
    return beats;
}
