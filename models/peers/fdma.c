/* FDMA, the 2D DMA of the Winbond W9961CF video codec. It counts in 32-bit words. */
#include "models/min_max.h"
#include "models/peers/peer_kind.h"

enum {
    TO_MEMORY,
    LIN,
    DMD,
    EW,
    EH,
    PW,
    PH,
    PSX,
    PSY,
    FMSA,
    UNRESTRICTED,
    REQUEST_HIGH_PS,
    REQUEST_LOW_PS,
    MASKED_PS,
};

/* The widths of the fields are not known. */
#define FIELD_MAX 4095

static const struct setting_spec specs[] = {
    {"direction", SETTING_CHOICE, .usual = SETTING_REQUIRED,
     .choices = {"from-memory", "to-memory"}},
    {"lin", SETTING_INTEGER, 0, 1, 0},
    {"dmd", SETTING_INTEGER, 0, 1, 0},
    {"ew", SETTING_INTEGER, 0, FIELD_MAX, SETTING_REQUIRED},
    {"eh", SETTING_INTEGER, 0, FIELD_MAX, SETTING_REQUIRED},
    {"pw", SETTING_INTEGER, 0, FIELD_MAX, 0},
    {"ph", SETTING_INTEGER, 0, FIELD_MAX, 0},
    {"psx", SETTING_INTEGER, -FIELD_MAX - 1, FIELD_MAX, 0},
    {"psy", SETTING_INTEGER, -FIELD_MAX - 1, FIELD_MAX, 0},
    {"fmsa", SETTING_INTEGER, 0, PHYSICAL_SPAN_BYTES / 64 - 1, SETTING_REQUIRED},
    {"unrestricted", SETTING_INTEGER, 0, 1, 0},
    {"request_high_us", SETTING_MILLIONTHS, MILLION / 10, 1000000 * MILLION, MILLION},
    {"request_low_us", SETTING_MILLIONTHS, 0, 1000000 * MILLION, 0},
    {"masked_us", SETTING_MILLIONTHS, 0, 1000000 * MILLION, 0},
    {0},
};

#define WORD_BYTES    4
#define ACCESS_WORDS  (PEER_ACCESS_BYTES / WORD_BYTES)
#define QUEUE_ENTRIES 16
#define CHANNELS      QUEUE_ENTRIES /* assumed; so each always finds room in the queue */

struct fdma_channel {
    const int64_t *of;
    uint64_t started_ps;
    bool awaits_request;
    uint64_t request_ps; /* the next that its mask lets through */
    int64_t left_words, row_words, column, row;
    uint32_t buffer_offset;
};

struct fdma {
    struct fdma_channel channels[CHANNELS];
    struct fdma_channel *queue[QUEUE_ENTRIES], *running;
    unsigned queued, dequeued;
    int64_t access_words;
    uint8_t buffer[PEER_WINDOW_BYTES]; /* the FDMA's own side; each transfer starts at its start */
};

/* The request line goes high at the start, and then low and high by turns. */
static uint64_t high_from_ps(const struct fdma_channel *channel, uint64_t time_ps)
{
    uint64_t high_ps = (uint64_t)channel->of[REQUEST_HIGH_PS];
    uint64_t period_ps = high_ps + (uint64_t)channel->of[REQUEST_LOW_PS];
    uint64_t phase_ps = (time_ps - channel->started_ps) % period_ps;
    return phase_ps < high_ps ? time_ps : time_ps + period_ps - phase_ps;
}

static void start(void *state, unsigned number, const struct settings *settings, uint64_t now_ps)
{
    struct fdma_channel *channel = &((struct fdma *)state)->channels[number];
    const int64_t *of = settings->of;
    *channel = (struct fdma_channel){.of = of, .started_ps = now_ps, .awaits_request = true};
    channel->request_ps = high_from_ps(channel, now_ps + (uint64_t)of[MASKED_PS]);
    channel->row_words = of[EW] + 1 + (of[LIN] ? of[EH] << 9 : 0);
    channel->left_words = of[LIN] ? channel->row_words : channel->row_words * (of[EH] + 1);
}

/* Queues the requests that have come, in their order. Gives the time of the next one, or 0. */
static uint64_t queue_requests(struct fdma *fdma, uint64_t now_ps)
{
    for (;;) {
        struct fdma_channel *first = NULL;
        for (struct fdma_channel *each = fdma->channels; each < fdma->channels + CHANNELS; each++)
            if (each->awaits_request && (!first || each->request_ps < first->request_ps))
                first = each;
        if (!first || first->request_ps > now_ps)
            return first ? first->request_ps : 0;
        first->awaits_request = false;
        fdma->queue[fdma->queued++ % QUEUE_ENTRIES] = first;
    }
}

static struct peer_step next_access(struct fdma *fdma, const struct fdma_channel *channel)
{
    const int64_t *of = channel->of;
    int64_t x = of[PSX] + channel->column, y = of[PSY] + channel->row;
    fdma->access_words = min_i64(ACCESS_WORDS, channel->row_words - channel->column);
    if (of[UNRESTRICTED]) {
        bool inside = x >= 0 && x <= of[PW];
        fdma->access_words = inside ? min_i64(fdma->access_words, of[PW] + 1 - x) : 1;
        x = x < 0 ? 0 : min_i64(x, of[PW]);
        y = y < 0 ? 0 : min_i64(y, of[PH]);
    }
    return (struct peer_step){
        .kind = of[TO_MEMORY] ? PEER_WRITE : PEER_READ,
        .number = (unsigned)(channel - fdma->channels),
        .address = (uint32_t)(((of[FMSA] << 4) + y * (of[PW] + 1) + x) * WORD_BYTES),
        .bytes = (uint32_t)(fdma->access_words * WORD_BYTES),
    };
}

static struct peer_step next(void *state, uint64_t now_ps)
{
    struct fdma *fdma = state;
    struct fdma_channel *channel = fdma->running;
    if (channel && channel->left_words == 0) {
        fdma->running = NULL;
        return (struct peer_step){PEER_DONE, (unsigned)(channel - fdma->channels)};
    }
    if (channel && channel->of[DMD] && high_from_ps(channel, now_ps) > now_ps) {
        channel->awaits_request = true;
        channel->request_ps = high_from_ps(channel, now_ps);
        fdma->running = NULL;
    }
    if (!fdma->running) {
        uint64_t request_ps = queue_requests(fdma, now_ps);
        if (fdma->dequeued == fdma->queued)
            return (struct peer_step){PEER_IDLE, .until_ps = request_ps};
        fdma->running = fdma->queue[fdma->dequeued++ % QUEUE_ENTRIES];
    }
    return next_access(fdma, fdma->running);
}

static void move(void *state, uint8_t *bytes)
{
    struct fdma *fdma = state;
    struct fdma_channel *channel = fdma->running;
    for (int64_t i = 0; i < fdma->access_words * WORD_BYTES; i++) {
        uint8_t *held = &fdma->buffer[channel->buffer_offset++ % sizeof(fdma->buffer)];
        if (channel->of[TO_MEMORY])
            bytes[i] = *held;
        else
            *held = bytes[i];
    }
    channel->left_words -= fdma->access_words;
    channel->column += fdma->access_words;
    if (channel->column == channel->row_words) {
        channel->column = 0;
        channel->row++;
    }
}

static struct transfer transfer(const struct settings *settings, bool written)
{
    (void)written;
    const int64_t *of = settings->of;
    int64_t left = of[PSX], right = left + of[EW] + (of[LIN] ? of[EH] << 9 : 0);
    int64_t top = of[PSY], bottom = top + (of[LIN] ? 0 : of[EH]);
    if (of[UNRESTRICTED]) {
        left = clamp_i64(left, 0, of[PW]);
        right = clamp_i64(right, 0, of[PW]);
        top = clamp_i64(top, 0, of[PH]);
        bottom = clamp_i64(bottom, 0, of[PH]);
    }
    return transfer_of_lines(((of[FMSA] << 4) + top * (of[PW] + 1) + left) * WORD_BYTES,
                             (right - left + 1) * WORD_BYTES, bottom - top + 1,
                             (of[PW] + 1) * WORD_BYTES);
}

static uint64_t reference_bytes(const struct settings *settings, bool written)
{
    const int64_t *of = settings->of;
    int64_t words = of[LIN] ? 512 * of[EH] + of[EW] + 1 : (of[EW] + 1) * (of[EH] + 1);
    return written == of[TO_MEMORY] ? 4 * (uint64_t)words : 0;
}

static uint32_t reference_address(const struct settings *settings, bool written, uint64_t n)
{
    (void)written;
    const int64_t *of = settings->of;
    int64_t word = (int64_t)n / 4;
    int64_t x = of[PSX] + (of[LIN] ? word : word % (of[EW] + 1));
    int64_t y = of[PSY] + (of[LIN] ? 0 : word / (of[EW] + 1));
    if (of[UNRESTRICTED]) {
        x = clamp_i64(x, 0, of[PW]);
        y = clamp_i64(y, 0, of[PH]);
    }
    return (uint32_t)(4 * (y * (of[PW] + 1) + x + 16 * of[FMSA]) + (int64_t)n % 4);
}

static uint8_t reference_value(const struct settings *settings, uint64_t n, const uint8_t *window)
{
    (void)settings;
    return window[n % PEER_WINDOW_BYTES];
}

/* For the limit on a run's length, so a rough time for a word will do. */
static double pause_ps(const struct settings *settings, const struct camera *camera)
{
    (void)camera;
    const int64_t *of = settings->of;
    double busy_ps = 5000 * (double)reference_bytes(settings, of[TO_MEMORY]);
    double pauses = of[DMD] ? 1 + busy_ps / (double)of[REQUEST_HIGH_PS] : of[MASKED_PS] > 0;
    return (double)of[MASKED_PS] + pauses * (double)of[REQUEST_LOW_PS];
}

static const char *refusal(const struct settings *settings)
{
    const int64_t *of = settings->of;
    if (of[UNRESTRICTED] && (of[LIN] || of[TO_MEMORY]))
        return "unrestricted = 1 is for reading a block; it needs lin = 0 and direction = "
               "from-memory";
    if (!of[UNRESTRICTED] && (of[PSX] < 0 || of[PSY] < 0))
        return "a block can start left of or above the picture only with unrestricted = 1";
    return NULL;
}

static const char *doubt(const struct settings *settings)
{
    const int64_t *of = settings->of;
    if (!of[LIN] && !of[UNRESTRICTED] && (of[PSX] + of[EW] > of[PW] || of[PSY] + of[EH] > of[PH]))
        return "the block leaves the picture of pw + 1 by ph + 1 words without unrestricted = 1; "
               "its addresses just run on";
    return NULL;
}

static const char *ignored(const struct settings *settings)
{
    const int64_t *of = settings->of;
    if (of[REQUEST_LOW_PS] == 0 && of[REQUEST_HIGH_PS] != specs[REQUEST_HIGH_PS].usual)
        return "request_high_us has no effect, since the request never drops; add request_low_us";
    if (of[REQUEST_LOW_PS] > 0 && !of[DMD] && of[MASKED_PS] == 0)
        return "request_low_us has no effect, since one request runs a whole block; add dmd = 1";
    return NULL;
}

const struct peer_kind fdma_kind = {
    .info = {"fdma", specs, refusal, doubt, ignored},
    .count = CHANNELS,
    .shares_port = true,
    .word_bytes = WORD_BYTES,
    .state_bytes = sizeof(struct fdma),
    .start = start,
    .next = next,
    .move = move,
    .pause_ps = pause_ps,
    .transfer = transfer,
    .reference = {reference_bytes, reference_address, reference_value},
};
