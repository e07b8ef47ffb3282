/* Writes the sensor, the crop and the card of a recording as sections of a scenario. */
#include "sim/tools/recording/recording_scenario.h"

/* The uncached view of the start of RAM. */
#define SENSOR_ADDRESS 0x40000000u

static void write_buffers(FILE *stream, uint32_t buffers, uint32_t buffer_bytes)
{
    fprintf(stream, "buffers = %u\nbuffer_bytes = %u\n", buffers, buffer_bytes);
}

static void write_sensor(FILE *stream, const struct recording_job *job,
                         const struct recording_layout *layout)
{
    fprintf(stream,
            "\n; The sensor: %u x %u pixels.\n\n[connection 0]\nkind = sensor\nbits = %u\n"
            "line_bytes = %u\nlines = %u\nline_time_us = %.12g\n",
            job->sensor.width, job->sensor.height, job->format->pixel_bits,
            layout->sensor_line_bytes, job->sensor.height, job->line_time_us);
    fprintf(stream,
            "\n[channel %u]%s\nconnection = 0\nmode = %u%s\naddress = 0x%08x\n"
            "geometry = xb=%u, yb=%u\n",
            layout->raw_channel, layout->is_raw_channel_assumed ? " ; assumed" : "",
            layout->raw_mode, layout->is_raw_mode_assumed ? " ; assumed" : "", SENSOR_ADDRESS,
            layout->sensor_line_bytes, job->sensor.height - 1);
    write_buffers(stream, layout->sensor_buffers, layout->sensor_frame_bytes);
}

static void write_header(FILE *stream, unsigned channel, unsigned connection, unsigned after,
                         unsigned mode)
{
    fprintf(stream, "\n[channel %u]\nconnection = %u\nafter = channel %u\nmode = %u\n", channel,
            connection, after, mode);
}

static void write_ring(FILE *stream, const struct recording_job *job,
                       const struct recording_layout *layout)
{
    fprintf(stream, "address = 0x%08x\ngeometry = xb=%u, yb=%u\n",
            SENSOR_ADDRESS + layout->sensor_buffers * layout->sensor_frame_bytes,
            layout->crop_line_bytes, job->crop.height - 1);
    write_buffers(stream, layout->ring_buffers, layout->crop_frame_bytes);
}

static void write_copy(FILE *stream, const struct recording_job *job,
                       const struct recording_layout *layout)
{
    fprintf(stream, "\n; The crop: %u x %u pixels from (%u, %u), copied into a ring.\n",
            job->crop.width, job->crop.height, layout->crop_x, layout->crop_y);
    write_header(stream, layout->copy_reader, 6, layout->raw_channel, layout->copy_mode);
    fprintf(stream, "address = 0x%08x + %u*%u + %u*%u/8\ngeometry = xb=%u, yb=%u, off1b=%u\n",
            SENSOR_ADDRESS, layout->crop_y, layout->sensor_line_bytes, layout->crop_x,
            job->format->pixel_bits, layout->crop_line_bytes, job->crop.height - 1,
            layout->sensor_line_bytes - layout->crop_line_bytes);
    write_buffers(stream, layout->sensor_buffers, layout->sensor_frame_bytes);
    write_header(stream, layout->copy_writer, 6, layout->raw_channel, layout->copy_mode);
    write_ring(stream, job, layout);
}

void recording_write_scenario(FILE *stream, const struct recording_job *job,
                              const struct recording_layout *layout)
{
    fprintf(stream,
            "; A raw recording, from 'edmacsim plan recording'.\n"
            "; Assumed: the addresses, the crop's place, and the card's channel and connection.\n"
            "\n[system]\ncamera = %s\nfps = %.12g\nframes = %d\n",
            job->camera_key, job->fps, RECORDING_FRAMES);
    write_sensor(stream, job, layout);
    write_copy(stream, job, layout);
    fprintf(stream,
            "\n; The card empties the ring.\n\n[connection 1]\nkind = card\nmb_per_s = %.12g\n",
            job->card_mb_per_s);
    write_header(stream, layout->card_channel, 1, layout->copy_writer, layout->copy_mode);
    write_ring(stream, job, layout);
}
