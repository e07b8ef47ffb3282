/* Makes a scenario from a logged transfer. */
#include "sim/tools/replay/logged_scenario.h"

#include <inttypes.h>
#include <stdlib.h>

#include "models/edmac/routing.h"
#include "sim/input/geometry/geometry_text.h"
#include "sim/tools/replay/pairing.h"

#define FREE_CONNECTION 0

struct transfer logged_placed(const struct camera *camera, const struct logged_transfer *transfer)
{
    struct transfer placed = transfer->setup.transfer;
    if (!logged_knows(transfer, KNOWN_ADDRESS))
        placed.address = camera_default_address(camera, transfer->direction == DIRECTION_READ);
    return placed;
}

struct transfer logged_placed_source(const struct camera *camera,
                                     const struct logged_transfer *transfer)
{
    struct transfer placed = transfer->model_case->source.transfer;
    placed.address = camera_default_address(camera, true);
    return placed;
}

static void add_job(struct scenario *scenario, const struct logged_transfer *transfer, bool alone)
{
    bool needs_feeding = transfer->connection == ROUTE_NONE ||
                         transfer->connection >= EDMAC_CONNECTIONS ||
                         (alone && transfer->needs_partner);
    scenario->jobs[scenario->job_count++] = (struct job){
        .channel = transfer->channel,
        .connection = needs_feeding ? FREE_CONNECTION : (unsigned)transfer->connection,
        .transfer = logged_placed(&scenario->camera, transfer),
        .frames = 1,
    };
}

void logged_scenario(struct scenario *scenario, const struct camera *camera,
                     const struct logged_transfer *transfer, const struct logged_transfer *partner)
{
    scenario_init(scenario, camera);
    if (transfer->model_case) {
        struct transfer read = logged_placed_source(camera, transfer),
                        write = logged_placed(camera, transfer);
        scenario_add_copy(scenario, &read, &write);
        return;
    }
    if (partner && channel_reads(partner->channel))
        add_job(scenario, partner, false);
    add_job(scenario, transfer, !partner);
    if (partner && !channel_reads(partner->channel))
        add_job(scenario, partner, false);
}

static uint64_t distance(uint64_t a, uint64_t b)
{
    return a > b ? a - b : b - a;
}

/* A scenario cannot hold a geometry of no bytes. */
static bool moves_bytes(const struct logged_transfer *transfer)
{
    return logged_knows(transfer, KNOWN_SIZE) &&
           geometry_bytes(&transfer->setup.transfer.geometry) > 0 &&
           (!transfer->model_case ||
            geometry_bytes(&transfer->model_case->source.transfer.geometry) > 0);
}

static const struct logged_transfer *transfer_on(const struct transfer_log *log, uint64_t line,
                                                 struct error *error)
{
    const struct logged_transfer *nearest = NULL;
    for (size_t i = 0; i < log->count; i++)
        if (!nearest || distance(log->transfers[i]->line, line) < distance(nearest->line, line))
            nearest = log->transfers[i];
    if (!nearest)
        error_format(error, "the log holds no transfer");
    else if (nearest->line != line)
        error_format(error,
                     "no transfer starts on line %" PRIu64 "; the nearest is on line %" PRIu64,
                     line, nearest->line);
    else if (!moves_bytes(nearest))
        error_format(error,
                     "the transfer on line %" PRIu64
                     " moves no bytes, or the log lacks its size; pick another",
                     line);
    else
        return nearest;
    return NULL;
}

static void write_stand_ins(FILE *stream, const struct logged_transfer *transfer, bool alone)
{
    if (!logged_knows(transfer, KNOWN_ADDRESS))
        fputs("; The log gives no address: this one stands in.\n", stream);
    if (!logged_knows(transfer, KNOWN_FLAGS))
        fputs("; The log gives no flags: these stand in.\n", stream);
    if (!logged_knows(transfer, KNOWN_OFFSETS))
        fputs("; The log gives no offsets: they are taken as 0.\n", stream);
    if (transfer->setup.other.exists)
        fputs("; The log's notation also fits another end address: this is the likelier.\n",
              stream);
    if (alone && transfer->needs_partner)
        fprintf(stream, "; In the log it is on connection %d, without a partner of its own.\n",
                transfer->connection);
}

bool logged_scenario_save(FILE *stream, const struct transfer_log *log, uint64_t line,
                          const char *camera, struct error *error)
{
    const struct logged_transfer *transfer = transfer_on(log, line, error);
    if (!transfer)
        return false;
    struct scenario *scenario = malloc(sizeof(*scenario));
    if (!scenario)
        return error_set(error, "out of memory");
    const struct logged_transfer *partner = pairing_sole_partner(transfer);
    partner = partner && moves_bytes(partner) ? partner : NULL;
    logged_scenario(scenario, &log->camera, transfer, partner);

    fprintf(stream, "; The transfer on line %" PRIu64 " of a log.\n", line);
    write_stand_ins(stream, transfer, !partner);
    fprintf(stream, "\n[system]\ncamera = %s\n", camera);
    for (const struct job *job = scenario->jobs; job < scenario->jobs + scenario->job_count; job++)
        fprintf(
            stream,
            "\n[channel %u]\nconnection = %u\naddress = 0x%08x\ngeometry = %s\nflags = 0x%08x\n",
            job->channel, job->connection, job->transfer.address,
            geometry_format(&job->transfer.geometry).text, job->transfer.flags);
    free(scenario);
    return true;
}
