/* Tells a channel that is set for another bit depth from one that only cuts the stream its way. */
#include "sim/input/scenario/line_mismatch.h"

#include <inttypes.h>

#include "sim/input/scenario/masters.h"

struct depths {
    unsigned sensor_bits, channel_bits; /* 0 if no two depths explain the widths */
};

static struct depths explain_widths(uint32_t sensor_bytes, uint32_t channel_bytes)
{
    static const unsigned bits[] = {10, 12, 14, 16};
    for (size_t i = 0; i < COUNT_OF(bits); i++)
        for (size_t j = 0; j < COUNT_OF(bits); j++)
            if (i != j && sensor_bytes * bits[j] == channel_bytes * bits[i])
                return (struct depths){bits[i], bits[j]};
    return (struct depths){0};
}

/* Not blocks, which are one line high, and not strips or tiles, which lie side by side. */
static bool is_stack_of_lines(const struct geometry *geometry)
{
    if (geometry->xn == 0)
        return geometry_lines(geometry) > 1;
    return geometry->xa == geometry->xb && geometry->yb > 0 && geometry->off1a == geometry->off1b &&
           geometry->off2b == geometry->off1b;
}

void line_mismatch_warn(const struct scenario *scenario, const struct job *job,
                        struct warnings *warnings)
{
    const struct attachment *device = job_attachment(scenario, job);
    if (!device || !device->kind->frame_size)
        return;
    const struct geometry *geometry = &job->transfer.geometry;
    uint32_t line_bytes = device->kind->frame_size(&device->settings).line_bytes;
    uint64_t bytes = geometry_bytes(geometry);
    struct depths depths = explain_widths(line_bytes, geometry->xb);

    if (device->kind->is_source && depths.sensor_bits && is_stack_of_lines(geometry))
        warnings_add(warnings, "line-mismatch",
                     "%s: its lines are %u bytes, but the %s's are %u. Most likely the %s packs "
                     "%u bits to a pixel and the channel is set up for %u, which shears the "
                     "picture. Use xb=%u",
                     channel_label(job->channel).text, geometry->xb, device->kind->info.name,
                     line_bytes, device->kind->info.name, depths.sensor_bits, depths.channel_bits,
                     line_bytes);
    else if (bytes % line_bytes)
        warnings_add(warnings, "line-mismatch",
                     "%s: its frame of %" PRIu64 " bytes, with xb=%u, is not a whole number of the "
                     "%s's lines of %u bytes: it is %" PRIu64 " lines and %" PRIu64 " bytes. Most "
                     "likely the geometry is for another video mode. Correct it, or line_bytes",
                     channel_label(job->channel).text, bytes, geometry->xb, device->kind->info.name,
                     line_bytes, bytes / line_bytes, bytes % line_bytes);
}
