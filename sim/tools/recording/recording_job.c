/* Checks a recording, and chooses its channels, modes and buffers. */
#include "sim/tools/recording/recording_job.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "models/devices/paced_device.h"
#include "models/edmac/registers.h"
#include "models/edmac/routing.h"
#include "models/min_max.h"
#include "sim/base/text/expression.h"
#include "sim/input/scenario/scenario.h"

#define FRAME_SECONDS_MAX (SPAN_SECONDS_MAX / (double)RECORDING_FRAMES)

#define SIDE_MIN 2
#define SIDE_MAX 32768
/* The 40D's, which is the one camera whose own raw channel is documented. */
#define USUAL_RAW_CHANNEL 4
#define MIB               1048576.0

/* Digits only: as an expression, "0x10" would be one number. */
static const char *read_side(const char *text, uint32_t *side)
{
    char *end;
    text = skip_spaces(text);
    unsigned long pixels = strtoul(text, &end, 10);
    *side = (uint32_t)min_u64(pixels, UINT32_MAX);
    if (*text < '0' || *text > '9')
        return NULL;
    text = skip_spaces(end);
    return strncasecmp(text, "px", 2) == 0 ? skip_spaces(text + 2) : text;
}

bool pixel_size_parse(const char *text, struct pixel_size *size, struct error *error)
{
    static const char times[] = "\u00D7";
    const char *at = read_side(text, &size->width);
    if (at && strncmp(at, times, strlen(times)) == 0)
        at = read_side(at + strlen(times), &size->height);
    else
        at = at && (*at == 'x' || *at == 'X') ? read_side(at + 1, &size->height) : NULL;
    if (!at || *at)
        return error_set(error, "'%s' is not a size in pixels; write it like 1920x1080",
                         excerpt_of(text).text);
    if (min_u32(size->width, size->height) < SIDE_MIN ||
        max_u32(size->width, size->height) > SIDE_MAX)
        return error_set(error, "'%s' is out of range; a side has %d to %d pixels",
                         excerpt_of(text).text, SIDE_MIN, SIDE_MAX);
    return true;
}

static bool check_width(const struct pixel_format *format, struct pixel_size size,
                        struct error *error)
{
    uint32_t group = format_group_pixels(format);
    if (size.width % group)
        return error_set(error,
                         "a line of %s is a whole number of groups of %u pixels, and %u is not; "
                         "use %ux%u",
                         format->name, group, size.width, max_u32(size.width / group, 1) * group,
                         size.height);
    if (format_line_bytes(format, size.width) > DEVICE_LINE_BYTES_MAX)
        return error_set(error, "a line of %u pixels has %u bytes, and the limit is %d", size.width,
                         format_line_bytes(format, size.width), DEVICE_LINE_BYTES_MAX);
    return true;
}

static bool check_sizes(const struct recording_job *job, struct error *error)
{
    if (!check_width(job->format, job->sensor, error))
        return error_at(error, "--sensor");
    if (job->crop.width > job->sensor.width || job->crop.height > job->sensor.height)
        return error_set(error, "--crop: %ux%u does not fit in the sensor's %ux%u; make it smaller",
                         job->crop.width, job->crop.height, job->sensor.width, job->sensor.height);
    return check_width(job->format, job->crop, error) || error_at(error, "--crop");
}

/* The scenario would refuse these too, but in the words of a file that the user never wrote. */
static bool check_times(const struct recording_job *job, const struct recording_layout *layout,
                        struct error *error)
{
    double readout_seconds = job->sensor.height * job->line_time_us / 1e6;
    double card_seconds = layout->crop_frame_bytes / job->card_mb_per_s / 1e6;
    if (readout_seconds > FRAME_SECONDS_MAX)
        return error_set(error,
                         "--line-time-us: %u lines of %g us take %.0f s, and the limit for a frame "
                         "is %.0f s; give the time of one line, in microseconds",
                         job->sensor.height, job->line_time_us, readout_seconds, FRAME_SECONDS_MAX);
    if (card_seconds > FRAME_SECONDS_MAX)
        return error_set(
            error,
            "--card-mb-per-s: at %g MB/s a frame takes %.0f s, and the limit is %.0f s; "
            "give the speed in megabytes a second",
            job->card_mb_per_s, card_seconds, FRAME_SECONDS_MAX);
    return true;
}

static unsigned first_free_channel(unsigned digic, bool reads, unsigned taken)
{
    unsigned channel = 0;
    while (channel == taken || channel_reads(channel) != reads || !channel_exists(channel, digic))
        channel++;
    return channel;
}

static void choose_channels(const struct recording_job *job, struct recording_layout *layout)
{
    const struct camera *camera = &job->camera;
    const struct generation *generation = generation_of(camera->digic);
    layout->is_raw_channel_assumed = camera->raw_channel == CAMERA_UNKNOWN;
    layout->raw_channel = layout->is_raw_channel_assumed ? USUAL_RAW_CHANNEL : camera->raw_channel;
    layout->is_raw_mode_assumed = !job->raw_mode && camera->raw_mode == CAMERA_UNKNOWN;
    layout->raw_mode = layout->is_raw_mode_assumed ? generation->widest_mode : camera->raw_mode;
    if (job->raw_mode)
        layout->raw_mode = job->raw_mode;

    layout->copy_reader = generation->read_channel;
    layout->copy_writer = generation->write_channel;
    if (layout->copy_writer == layout->raw_channel)
        layout->copy_writer = first_free_channel(camera->digic, false, layout->raw_channel);
    layout->card_channel = first_free_channel(camera->digic, true, layout->copy_reader);

    /* A channel never stops on a frame that is not a whole number of its words. */
    layout->copy_mode = generation->widest_mode;
    while (layout->crop_frame_bytes % layout->copy_mode)
        layout->copy_mode /= 2;
}

static bool choose_buffers(const struct recording_job *job, struct recording_layout *layout,
                           struct error *error)
{
    uint64_t buffers = job->ring_bytes / layout->crop_frame_bytes;
    int64_t room_bytes = (int64_t)job->camera.ram_bytes - layout->sensor_frame_bytes;
    if (room_bytes < layout->crop_frame_bytes)
        return error_set(error,
                         "--sensor: its frame of %.1f MiB and one cropped frame do not fit the "
                         "%s's %.0f MiB of RAM; use a smaller size",
                         layout->sensor_frame_bytes / MIB, job->camera.name,
                         job->camera.ram_bytes / MIB);
    if (buffers == 0)
        return error_set(error,
                         "--memory: %" PRIu64 " bytes do not hold one frame of %u bytes; give "
                         "more, with a unit, such as %.0fMiB",
                         job->ring_bytes, layout->crop_frame_bytes,
                         layout->crop_frame_bytes / MIB + 0.5);
    if (buffers * layout->crop_frame_bytes > (uint64_t)room_bytes)
        return error_set(error,
                         "--memory: the %s has %.0f MiB of RAM, and the sensor's frame takes "
                         "%.1f; use %" PRId64 "MiB or less",
                         job->camera.name, job->camera.ram_bytes / MIB,
                         layout->sensor_frame_bytes / MIB, room_bytes >> 20);
    if (buffers > BUFFERS_MAX)
        return error_set(error,
                         "--memory: that holds %" PRIu64 " frames, and the limit is %d; give less",
                         buffers, BUFFERS_MAX);
    layout->ring_buffers = (uint32_t)buffers;
    layout->sensor_buffers =
        job->ring_bytes + layout->sensor_frame_bytes <= (uint64_t)room_bytes ? 2 : 1;
    return true;
}

bool recording_lay_out(const struct recording_job *job, struct recording_layout *layout,
                       struct error *error)
{
    if (!check_sizes(job, error))
        return false;
    uint32_t group = format_group_pixels(job->format);
    *layout = (struct recording_layout){
        /* In the middle, as near as whole groups and the Bayer pattern allow. */
        .crop_x = (job->sensor.width - job->crop.width) / 2 / group * group,
        .crop_y = (job->sensor.height - job->crop.height) / 4 * 2,
        .sensor_line_bytes = format_line_bytes(job->format, job->sensor.width),
        .crop_line_bytes = format_line_bytes(job->format, job->crop.width),
    };
    layout->sensor_frame_bytes = layout->sensor_line_bytes * job->sensor.height;
    layout->crop_frame_bytes = layout->crop_line_bytes * job->crop.height;
    choose_channels(job, layout);
    return choose_buffers(job, layout, error) && check_times(job, layout, error);
}
