/* The sensor and its timing generator, the ADTG: packed Bayer lines that cannot wait. */
#include <string.h>

#include "models/devices/paced_device.h"
#include "models/image/picture.h"
#include "models/image/raw.h"
#include "models/min_max.h"

enum {
    LINE_BYTES,
    LINE_TIME_PS,
    FIFO_BYTES,
    DEPTH,
    PICTURE,
    PICTURE_ISO,
    CMOS_WORDS,
    LINES,
};

static const struct setting_spec specs[] = {
    LINE_SETTINGS,
    FIFO_SETTING,
    {"bits", SETTING_CHOICE, .choices = {"14", "12", "10"}},
    {"picture", SETTING_PICTURE},
    {"picture_iso", SETTING_INTEGER, 25, 3276800, 100},
    {"cmos", SETTING_WORDS},
    {"lines", SETTING_INTEGER, 1, 1 << 20, 0},
    {0},
};

#define BASE_ISO         100u
#define CMOS_END         0xFFFFFFFFu
#define CMOS_ISO_COMMAND 0x0D03A000u
#define CMOS_ISO_FIELDS  0x00000FF0u
#define GAIN_ONE_BITS    16

#define PIXELS_MAX   (DEVICE_LINE_BYTES_MAX * 8 / 10)
#define CARD_COLUMNS 16
#define CARD_ROWS    12
/* Two lines of the Bayer pattern at one gain, then two at the other. */
#define LINE_PHASES 4

struct sensor {
    struct paced_device paced;
    const struct picture *picture; /* NULL for the test card */
    unsigned bits;
    uint64_t gains[2];
    /* A line is packed again only when it shows another row than the last of its phase. */
    uint32_t packed_rows[LINE_PHASES]; /* plus 1 */
    uint8_t packed[LINE_PHASES][DEVICE_LINE_BYTES_MAX];
};

static bool is_iso_command(uint32_t word)
{
    return (word & ~CMOS_ISO_FIELDS) == CMOS_ISO_COMMAND;
}

/* Colour bars that get darker downwards, over a row of grey steps. */
static uint16_t test_card_sample(uint32_t column, uint32_t row, unsigned colour)
{
    static const unsigned bit_of_colour[] = {[RED] = 2, [GREEN] = 4, [BLUE] = 1};
    if (row == CARD_ROWS - 1)
        return (uint16_t)(SAMPLE_MAX * column / (CARD_COLUMNS - 1));
    bool lit = (7 - column / 2) & bit_of_colour[colour];
    return lit ? (uint16_t)(SAMPLE_MAX * (CARD_ROWS - 1 - row) / (CARD_ROWS - 1)) : 0;
}

static void pack_line(struct sensor *sensor, uint32_t row, unsigned phase)
{
    const struct picture *picture = sensor->picture;
    uint32_t width = sensor->paced.line_bytes * 8 / sensor->bits;
    uint32_t columns = picture ? picture->width : CARD_COLUMNS;
    uint16_t values[PIXELS_MAX];
    for (uint32_t x = 0; x < width; x++) {
        uint32_t column = x * columns / width;
        unsigned colour = bayer_colour(x, phase);
        uint64_t sample = picture ? picture_row(picture, row)[column].of[colour]
                                  : test_card_sample(column, row, colour);
        sample = sample * sensor->gains[phase / 2] >> GAIN_ONE_BITS;
        values[x] = (uint16_t)(min_u64(sample, SAMPLE_MAX) >> (16 - sensor->bits));
    }
    raw_pack(values, width, sensor->bits, sensor->packed[phase]);
    sensor->packed_rows[phase] = row + 1;
}

/* The picture is stretched over the lines of the frame. */
static void fill(struct paced_device *paced, uint8_t *bytes, uint32_t count)
{
    struct sensor *sensor = (struct sensor *)paced;
    uint64_t lines = (paced->frame_bytes + paced->line_bytes - 1) / paced->line_bytes;
    uint64_t line = paced->moved_bytes / paced->line_bytes;
    uint32_t offset = (uint32_t)(paced->moved_bytes % paced->line_bytes);
    uint32_t rows = sensor->picture ? sensor->picture->height : CARD_ROWS;

    for (; count > 0; line++, offset = 0) {
        uint32_t row = (uint32_t)(line * rows / lines), phase = line % LINE_PHASES;
        uint32_t piece = count < paced->line_bytes - offset ? count : paced->line_bytes - offset;
        if (sensor->packed_rows[phase] != row + 1)
            pack_line(sensor, row, phase);
        memcpy(bytes, sensor->packed[phase] + offset, piece);
        bytes += piece;
        count -= piece;
    }
}

static void set_gains(struct sensor *sensor, const struct settings *settings)
{
    sensor->gains[0] = sensor->gains[1] = 1u << GAIN_ONE_BITS;
    for (int64_t i = 0; i < settings->of[CMOS_WORDS]; i++) {
        for (unsigned pair = 0; pair < 2 && is_iso_command(settings->words[i]); pair++) {
            unsigned stops = settings->words[i] >> (8 - 4 * pair) & 0xF;
            sensor->gains[pair] = ((uint64_t)BASE_ISO << (stops + GAIN_ONE_BITS)) /
                                  (uint64_t)settings->of[PICTURE_ISO];
        }
    }
}

static struct paced_device *create(const struct settings *settings, const struct camera *camera)
{
    struct sensor *sensor = (struct sensor *)paced_device_create(
        sizeof(struct sensor), line_bytes_per_ps(settings), settings->of[FIFO_BYTES], camera);
    if (!sensor)
        return NULL;
    sensor->paced.can_wait = false;
    sensor->paced.line_bytes = (uint32_t)settings->of[LINE_BYTES];
    sensor->paced.own_frame_bytes = (uint64_t)(settings->of[LINE_BYTES] * settings->of[LINES]);
    sensor->paced.fill = fill;
    sensor->picture = settings->picture;
    sensor->bits = 14 - 2 * (unsigned)settings->of[DEPTH];
    set_gains(sensor, settings);
    return &sensor->paced;
}

static struct frame_size frame_size(const struct settings *settings)
{
    return (struct frame_size){(uint32_t)settings->of[LINE_BYTES], (uint32_t)settings->of[LINES]};
}

static const char *refusal(const struct settings *settings)
{
    for (int64_t i = 0; i + 1 < settings->of[CMOS_WORDS]; i++)
        if (settings->words[i] == CMOS_END)
            return "0xffffffff ends the cmos list; remove the words after it";
    if (settings->of[PICTURE_ISO] != BASE_ISO && settings->of[CMOS_WORDS] == 0)
        return "picture_iso has no effect without a cmos list that sets the ISO";
    return settings->of[LINE_BYTES] % 2 ? "line_bytes must be even: pixels fill 16-bit words"
                                        : NULL;
}

static const char *doubt(const struct settings *settings)
{
    for (int64_t i = 0; i < settings->of[CMOS_WORDS]; i++)
        if (settings->words[i] != CMOS_END && !is_iso_command(settings->words[i]))
            return "the only cmos command that is understood is the ISO's, 0x0d03aXY0; the others "
                   "in the list change nothing";
    return NULL;
}

const struct stream_kind sensor_kind = {
    .info = {"sensor", specs, refusal, doubt},
    .is_source = true,
    .bytes_per_ps = line_bytes_per_ps,
    .create = create,
    .frame_size = frame_size,
};
