/* The CPU's zebra pass: it reads VRAM, and marks what is too bright or too dark in the overlay. */
#include <string.h>

#include "models/image/palette.h"
#include "models/peers/peer_kind.h"

enum {
    VRAM,
    OVERLAY,
    WIDTH,
    HEIGHT,
    VRAM_PITCH,
    PITCH,
    OVER,
    UNDER,
    PIXEL_FS,
};

#define AS_THE_PROFILE_SAYS (-1)

static const struct setting_spec specs[] = {
    {"vram", SETTING_INTEGER, 0, UINT32_MAX, SETTING_REQUIRED},
    {"overlay", SETTING_INTEGER, 0, UINT32_MAX, SETTING_REQUIRED},
    {"width", SETTING_INTEGER, 1, 16384, 720},
    {"height", SETTING_INTEGER, 1, 16384, 480},
    {"vram_pitch", SETTING_INTEGER, 2, 1 << 20, 1440},
    {"overlay_pitch", SETTING_INTEGER, 1, 1 << 20, OVERLAY_PITCH},
    {"over", SETTING_INTEGER, 0, 255, 242},
    {"under", SETTING_INTEGER, 0, 255, 12},
    {"pixel_ns", SETTING_MILLIONTHS, 0, 10000 * MILLION, AS_THE_PROFILE_SAYS},
    {0},
};

#define PIECE_PIXELS (PEER_ACCESS_BYTES / 2)
#define SQUARE_BIT   4
#define FS_PER_PS    1000

struct zebra {
    uint32_t profile_pixel_ps;
    const int64_t *of; /* NULL at rest */
    int64_t x, y;
    uint32_t pixels;
    bool has_marks;
    uint8_t marks[PIECE_PIXELS];
};

static uint64_t pixel_fs(const int64_t *of, uint32_t profile_pixel_ps)
{
    return of[PIXEL_FS] == AS_THE_PROFILE_SAYS ? (uint64_t)profile_pixel_ps * FS_PER_PS
                                               : (uint64_t)of[PIXEL_FS];
}

static void init(void *state, const struct camera *camera)
{
    *(struct zebra *)state = (struct zebra){camera->zebra_pixel_ps};
}

static void start(void *state, unsigned number, const struct settings *settings, uint64_t now_ps)
{
    (void)number, (void)now_ps;
    struct zebra *zebra = state;
    *zebra = (struct zebra){zebra->profile_pixel_ps, settings->of};
}

static struct peer_step next(void *state, uint64_t now_ps)
{
    struct zebra *zebra = state;
    const int64_t *of = zebra->of;
    if (!of)
        return (struct peer_step){PEER_IDLE};
    if (zebra->y == of[HEIGHT]) {
        zebra->of = NULL;
        return (struct peer_step){PEER_DONE};
    }
    if (zebra->has_marks)
        return (struct peer_step){
            PEER_WRITE, 0, (uint32_t)(of[OVERLAY] + zebra->y * of[PITCH] + zebra->x), zebra->pixels,
            now_ps + zebra->pixels * pixel_fs(of, zebra->profile_pixel_ps) / FS_PER_PS};
    int64_t left_pixels = of[WIDTH] - zebra->x;
    zebra->pixels = left_pixels < PIECE_PIXELS ? (uint32_t)left_pixels : PIECE_PIXELS;
    return (struct peer_step){PEER_READ, 0,
                              (uint32_t)(of[VRAM] + zebra->y * of[VRAM_PITCH] + 2 * zebra->x),
                              2 * zebra->pixels};
}

static void mark(struct zebra *zebra, const uint8_t *uyvy)
{
    memset(zebra->marks, PALETTE_CLEAR, sizeof(zebra->marks));
    for (uint32_t i = 0; i < zebra->pixels; i++) {
        uint8_t luma = uyvy[2 * i + 1];
        if (((zebra->x + i) ^ zebra->y) & SQUARE_BIT)
            continue;
        if (luma > zebra->of[OVER])
            zebra->marks[i] = PALETTE_RED;
        else if (luma < zebra->of[UNDER])
            zebra->marks[i] = PALETTE_BLUE;
    }
}

static void move(void *state, uint8_t *bytes)
{
    struct zebra *zebra = state;
    zebra->has_marks = !zebra->has_marks;
    if (zebra->has_marks) {
        mark(zebra, bytes);
        return;
    }
    memcpy(bytes, zebra->marks, zebra->pixels);
    zebra->x += zebra->pixels;
    if (zebra->x == zebra->of[WIDTH]) {
        zebra->x = 0;
        zebra->y++;
    }
}

static struct transfer transfer(const struct settings *settings, bool written)
{
    const int64_t *of = settings->of;
    return written ? transfer_of_lines(of[OVERLAY], of[WIDTH], of[HEIGHT], of[PITCH])
                   : transfer_of_lines(of[VRAM], 2 * of[WIDTH], of[HEIGHT], of[VRAM_PITCH]);
}

static uint64_t reference_bytes(const struct settings *settings, bool written)
{
    return (uint64_t)(settings->of[WIDTH] * settings->of[HEIGHT]) * (written ? 1 : 2);
}

static uint32_t reference_address(const struct settings *settings, bool written, uint64_t n)
{
    const int64_t *of = settings->of;
    uint32_t line_bytes = (uint32_t)of[WIDTH] * (written ? 1 : 2);
    uint32_t y = (uint32_t)n / line_bytes, x = (uint32_t)n % line_bytes;
    return (uint32_t)(of[written ? OVERLAY : VRAM] + y * of[written ? PITCH : VRAM_PITCH] + x);
}

static uint8_t reference_value(const struct settings *settings, uint64_t n, const uint8_t *window)
{
    uint32_t width = (uint32_t)settings->of[WIDTH], x = (uint32_t)n % width,
             y = (uint32_t)n / width;
    uint8_t luma = window[(2 * n + 1) % PEER_WINDOW_BYTES];
    if ((x / 4 + y / 4) % 2 == 1)
        return PALETTE_CLEAR;
    if (luma < settings->of[UNDER])
        return PALETTE_BLUE;
    return luma > settings->of[OVER] ? PALETTE_RED : PALETTE_CLEAR;
}

static double pause_ps(const struct settings *settings, const struct camera *camera)
{
    return (double)reference_bytes(settings, true) *
           (double)pixel_fs(settings->of, camera->zebra_pixel_ps) / FS_PER_PS;
}

static const char *refusal(const struct settings *settings)
{
    const int64_t *of = settings->of;
    if (2 * of[WIDTH] > of[VRAM_PITCH] || of[WIDTH] > of[PITCH])
        return "a line is wider than its pitch; vram_pitch needs 2 bytes a pixel, and "
               "overlay_pitch 1";
    return of[UNDER] > of[OVER] ? "'under' is above 'over'; swap them" : NULL;
}

const struct peer_kind zebra_kind = {
    .info = {"zebra", specs, refusal},
    .count = 1,
    .state_bytes = sizeof(struct zebra),
    .init = init,
    .start = start,
    .next = next,
    .move = move,
    .pause_ps = pause_ps,
    .transfer = transfer,
    .reference = {reference_bytes, reference_address, reference_value},
};
