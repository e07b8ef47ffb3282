/* Makes a scenario and answers questions about its jobs. */
#include "sim/input/scenario/scenario.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "models/edmac/generation.h"
#include "models/edmac/routing.h"
#include "sim/base/remarks.h"
#include "sim/input/image/png_file.h"

#define COPY_CONNECTION 6
#define LONE_CONNECTION 0

void scenario_init(struct scenario *scenario, const struct camera *camera)
{
    *scenario = (struct scenario){
        .camera = *camera, .max_bytes = DEFAULT_MAX_BYTES, .max_lines = DEFAULT_MAX_LINES};
}

void scenario_destroy(struct scenario *scenario)
{
    while (scenario->load_count > 0)
        free(scenario->loads[--scenario->load_count].bytes);
    while (scenario->attachment_count > 0)
        free((void *)scenario->attachments[--scenario->attachment_count].settings.picture);
    for (struct named_file *file; (file = scenario->named_files); free(file))
        scenario->named_files = file->next;
    while (scenario->source_count > 0)
        free(scenario->sources[--scenario->source_count]);
    free(scenario->file_name);
    scenario->file_name = NULL;
}

static void add_job(struct scenario *scenario, unsigned channel, unsigned connection,
                    const struct transfer *transfer)
{
    scenario->jobs[scenario->job_count++] = (struct job){
        .channel = channel,
        .connection = connection,
        .transfer = *transfer,
        .frames = 1,
    };
}

void scenario_add_copy(struct scenario *scenario, const struct transfer *read,
                       const struct transfer *write)
{
    const struct generation *generation = generation_of(scenario->camera.digic);
    unsigned connection = read && write ? COPY_CONNECTION : LONE_CONNECTION;
    if (read)
        add_job(scenario, generation->read_channel, connection, read);
    if (write)
        add_job(scenario, generation->write_channel, connection, write);
}

bool ram_check_range(const struct camera *camera, uint32_t address, uint64_t bytes,
                     struct error *error)
{
    if (bytes <= camera->ram_bytes && physical_address(address) + bytes <= camera->ram_bytes)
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
        if (!ram_check_range(&scenario->camera, load->address, load->size, error))
            return false;
        if (load->size < room)
            return true;
    }
}

static bool has_room_for_load(const struct scenario *scenario, struct error *error)
{
    return scenario->load_count < SCENARIO_LOADS_MAX ||
           error_set(error, "at most %d files can be loaded; join some", SCENARIO_LOADS_MAX);
}

bool scenario_add_load(struct scenario *scenario, uint32_t address, const char *path,
                       struct error *error)
{
    if (!has_room_for_load(scenario, error))
        return false;
    FILE *file = fopen(path, "rb");
    if (!file)
        return error_set(error, "cannot open %s: %s", path, strerror(errno));

    struct load *load = &scenario->loads[scenario->load_count++];
    *load = (struct load){.address = address};
    bool loaded = read_load(scenario, load, file, error);
    fclose(file);
    return loaded || error_at(error, "%s", path);
}

static bool add_picture(struct scenario *scenario, const struct surface *surface,
                        const struct picture *picture, struct error *error)
{
    struct load load = {
        .address = surface->address,
        .size = (size_t)surface_line_bytes(surface) * surface->height,
        .line_bytes = surface_line_bytes(surface),
        .pitch = surface_pitch(surface),
        .is_yuv = strcmp(surface->format->name, "uyvy") == 0,
    };
    if (load.pitch < load.line_bytes)
        return error_set(error, "its lines of %u pixels need a pitch of %u or more as %s, not %u",
                         surface->width, load.line_bytes, surface->format->name, load.pitch);
    if (!ram_check_range(&scenario->camera, load.address, surface_span_bytes(surface), error))
        return false;
    if (!(load.bytes = surface_encode(surface, scenario->camera.yuv_matrix, picture)))
        return error_set(error, "out of memory");
    scenario->loads[scenario->load_count++] = load;
    return true;
}

static bool has_transparency(const struct picture *picture)
{
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++)
        if (picture->pixels[i].of[OPACITY] != SAMPLE_MAX)
            return true;
    return false;
}

bool scenario_add_image(struct scenario *scenario, struct surface surface, const char *path,
                        struct error *error)
{
    struct picture *picture =
        has_room_for_load(scenario, error) ? png_file_read(path, error) : NULL;
    if (!picture)
        return false;
    surface.width = picture->width;
    surface.height = picture->height;
    bool added = add_picture(scenario, &surface, picture, error);
    if (strcmp(surface.format->name, "overlay") != 0 && has_transparency(picture))
        remark("ignored",
               "%s has transparent pixels, and %s has none, so their hidden colours are used. Put "
               "the picture on a background first",
               path, surface.format->name);
    free(picture);
    return added || error_at(error, "%s", path);
}

bool job_counts_in_total(const struct job *job)
{
    return !channel_reads(job->channel) || !connection_passes_through(job->connection);
}
