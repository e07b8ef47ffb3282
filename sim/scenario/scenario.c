#include "sim/scenario/scenario.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "models/edmac/registers.h"
#include "models/edmac/routing.h"
#include "sim/check/failure.h"
#include "sim/geometry/hazards.h"
#include "sim/geometry/text.h"

/* Magic Lantern copies with these on a 5D3. A DIGIC 3 has only the first block of channels. */
#define COPY_READ_CHANNEL  25
#define COPY_WRITE_CHANNEL 17
#define COPY_CONNECTION    6
#define LONE_CONNECTION    0

void scenario_init(struct scenario *scenario, const struct camera *camera)
{
    *scenario = (struct scenario){
        .camera = *camera, .max_bytes = DEFAULT_MAX_BYTES, .max_lines = DEFAULT_MAX_LINES};
}

void scenario_destroy(struct scenario *scenario)
{
    while (scenario->load_count > 0)
        free(scenario->loads[--scenario->load_count].bytes);
}

static void add_job(struct scenario *scenario, unsigned channel, unsigned connection,
                    const struct transfer *transfer)
{
    scenario->jobs[scenario->job_count++] = (struct job){
        .channel = channel_exists(channel, scenario->camera.digic) ? channel : channel % 16,
        .connection = connection,
        .transfer = *transfer,
        .frames = 1,
    };
}

void scenario_add_copy(struct scenario *scenario, const struct transfer *read,
                       const struct transfer *write)
{
    unsigned connection = read && write ? COPY_CONNECTION : LONE_CONNECTION;
    if (read)
        add_job(scenario, COPY_READ_CHANNEL, connection, read);
    if (write)
        add_job(scenario, COPY_WRITE_CHANNEL, connection, write);
}

bool scenario_check_range(const struct scenario *scenario, uint32_t address, uint64_t bytes,
                          struct error *error)
{
    const struct camera *camera = &scenario->camera;
    if (physical_address(address) + bytes <= camera->ram_bytes)
        return true;
    return error_set(error,
                     "%" PRIu64 " bytes at 0x%08x do not fit the %s's RAM, which ends at 0x%08x; "
                     "use a lower address or fewer bytes",
                     bytes, address, camera->name, camera->ram_bytes);
}

/* Reads to the end, which a pipe needs, but stops as soon as RAM cannot hold it. */
static bool read_load(const struct scenario *scenario, struct load *load, FILE *file,
                      struct error *error)
{
    for (size_t room = 1 << 16;; room *= 2) {
        uint8_t *grown = realloc(load->bytes, room);
        if (!grown)
            return error_set(error, "out of memory");
        load->bytes = grown;
        load->size += fread(load->bytes + load->size, 1, room - load->size, file);
        if (ferror(file))
            return error_set(error, "cannot read it: %s", strerror(errno));
        if (!scenario_check_range(scenario, load->address, load->size, error))
            return false;
        if (load->size < room)
            return true;
    }
}

bool scenario_add_load(struct scenario *scenario, uint32_t address, const char *path,
                       struct error *error)
{
    if (scenario->load_count == SCENARIO_LOADS_MAX)
        return error_set(error, "at most %d files can be loaded; join some", SCENARIO_LOADS_MAX);
    FILE *file = fopen(path, "rb");
    if (!file)
        return error_set(error, "cannot open %s: %s", path, strerror(errno));

    struct load *load = &scenario->loads[scenario->load_count++];
    *load = (struct load){.address = address};
    bool loaded = read_load(scenario, load, file, error);
    fclose(file);
    return loaded || error_at(error, "%s", path);
}

bool job_counts_in_total(const struct job *job)
{
    return !channel_reads(job->channel) || !connection_passes_through(job->connection);
}

static bool validate_job(const struct scenario *scenario, const struct job *job,
                         struct error *error)
{
    struct geometry parsed;
    if (!channel_exists(job->channel, scenario->camera.digic))
        return error_set(error, "the %s has no channel %u", scenario->camera.name, job->channel);
    return geometry_parse(geometry_format(&job->transfer.geometry).text, scenario->camera.digic,
                          &parsed, error) ||
           error_at(error, "%s", channel_label(job->channel).text);
}

/* The two sides of a copy count once, as the larger of them. */
static double total_of(const struct scenario *scenario,
                       uint64_t (*measure)(const struct geometry *))
{
    double totals[2] = {0, 0};
    for (size_t i = 0; i < scenario->job_count; i++) {
        const struct job *job = &scenario->jobs[i];
        totals[job_counts_in_total(job)] += (double)measure(&job->transfer.geometry) * job->frames;
    }
    return totals[0] > totals[1] ? totals[0] : totals[1];
}

bool scenario_validate(const struct scenario *scenario, struct error *error)
{
    for (size_t i = 0; i < scenario->job_count; i++)
        if (!validate_job(scenario, &scenario->jobs[i], error))
            return false;

    double bytes = total_of(scenario, geometry_bytes), lines = total_of(scenario, geometry_lines);
    if (bytes > (double)scenario->max_bytes)
        return error_set(error,
                         "this run moves %.0f bytes, and the limit is %" PRIu64 "; raise it with "
                         "--max-bytes, or use 'edmacsim explain', which takes any size",
                         bytes, scenario->max_bytes);
    if (lines > (double)scenario->max_lines)
        return error_set(error,
                         "this run has %.0f lines, and the limit is %" PRIu64 "; raise it with "
                         "--max-lines, or use 'edmacsim explain', which takes any size",
                         lines, scenario->max_lines);
    return true;
}

void scenario_warn(const struct scenario *scenario, struct warnings *warnings)
{
    const struct job *end = scenario->jobs + scenario->job_count;
    for (const struct job *job = scenario->jobs; job < end; job++) {
        hazards_of_transfer(warnings, channel_label(job->channel).text, &scenario->camera,
                            &job->transfer, !channel_reads(job->channel));
        if (job_counts_in_total(job))
            continue;
        for (const struct job *other = scenario->jobs; other < end; other++)
            if (!channel_reads(other->channel) && other->connection == job->connection)
                hazards_of_copy(warnings, &scenario->camera, &job->transfer, &other->transfer);
    }
}
