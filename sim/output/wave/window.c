/* Reads a waveform's window and decides when it opens and closes. */
#include "sim/output/wave/window.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "models/edmac/golden.h"
#include "models/edmac/registers.h"
#include "sim/base/text/number.h"

#define TEXT_BYTES_MAX       256
#define TRIGGER_MARGIN_BEATS 256

/* So that a count of beats times a clock period cannot overflow. */
#define BEATS_MAX (INT64_C(1) << 42)

static bool copy_text(char *copy, const char *text, struct error *error)
{
    return (size_t)snprintf(copy, TEXT_BYTES_MAX, "%s", text) < TEXT_BYTES_MAX ||
           error_set(error, "it is longer than %d characters", TEXT_BYTES_MAX - 1);
}

static bool parse_beat(const char *text, uint64_t *beat, struct error *error)
{
    int64_t value;
    if (!number_parse_integer(text, 0, BEATS_MAX, &value, error))
        return false;
    *beat = (uint64_t)value;
    return true;
}

static bool parse_span(const char *text, bool in_beats, struct span *span, struct error *error)
{
    bool (*parse)(const char *, uint64_t *, struct error *) =
        in_beats ? parse_beat : number_parse_time;
    char left[TEXT_BYTES_MAX];
    if (!copy_text(left, text, error))
        return false;
    char *dots = strstr(left, ".."), *cut = dots ? dots : strrchr(left, '+');
    const char *right = cut ? cut + (dots ? 2 : 1) : "";
    if (!cut || (dots && *right == '.') || (!dots && (cut == left || !*right)))
        return error_set(error, "'%s' is not a window; write FROM..TO or FROM+LENGTH, as in %s",
                         text, in_beats ? "5000+200" : "100us+10us");
    *cut = '\0';

    if ((*left && !parse(left, &span->from, error)) || (*right && !parse(right, &span->to, error)))
        return false;
    if (*right)
        span->to += dots ? in_beats : span->from;
    return span->to > span->from ||
           error_set(error, "'%s' is empty; a window must end after it begins", text);
}

bool window_parse_time(const char *text, struct wave_window *window, struct error *error)
{
    *window = window_of_time(0, WINDOW_NO_END);
    return parse_span(text, false, &window->time_ps, error);
}

bool window_parse_beats(const char *text, const struct job *job, struct wave_window *window,
                        struct error *error)
{
    *window = window_of_time(0, WINDOW_NO_END);
    window->channel = (int)job->channel;
    return parse_span(text, true, &window->beats, error);
}

enum trigger_key {
    KEY_ROW,
    KEY_TILE,
    KEY_LINE,
    KEY_ADDRESS,
    KEY_TILE_END,
    KEY_BEAT,
    KEY_COUNT
};

static const char *const key_names[KEY_COUNT] = {"row",     "tile",     "line",
                                                 "address", "tile-end", "beat"};

struct trigger {
    bool given[KEY_COUNT];
    uint64_t values[KEY_COUNT];
};

static bool not_a_trigger(const char *text, struct error *error)
{
    return error_set(error,
                     "'%s' is not a trigger; use address=A, beat=N, tile-end=N, or a line as "
                     "row=R,tile=T,line=L, where what is left out is 0",
                     text);
}

static bool parse_trigger(const char *text, struct trigger *trigger, struct error *error)
{
    char copy[TEXT_BYTES_MAX];
    if (!copy_text(copy, text, error))
        return false;
    for (char *rest = copy, *item; (item = strsep(&rest, ","));) {
        const char *name = strsep(&item, "=");
        name += strspn(name, " ");
        size_t key = 0, length = strcspn(name, " ");
        while (key < KEY_COUNT &&
               (strlen(key_names[key]) != length || strncmp(key_names[key], name, length) != 0))
            key++;
        if (!item || key == KEY_COUNT || name[length + strspn(name + length, " ")] ||
            trigger->given[key] || (key > KEY_LINE && strchr(text, ',')))
            return not_a_trigger(text, error);

        int64_t value;
        if (!number_parse_integer(item, 0, key == KEY_BEAT ? BEATS_MAX : UINT32_MAX, &value, error))
            return error_at(error, "%s", key_names[key]);
        trigger->given[key] = true;
        trigger->values[key] = (uint64_t)value;
    }
    return true;
}

/* How many beats carry the first `bytes` of a line. */
static uint64_t beats_for(const struct golden *golden, uint32_t bytes)
{
    uint32_t lead_bytes = golden->line.address % golden->mode;
    return bytes ? (lead_bytes + bytes + golden->mode - 1) / golden->mode : 0;
}

/* If the trigger is met on this line, gives how many of its bytes lead up to that beat's end. */
static bool line_meets(const struct golden *golden, const struct trigger *trigger, uint32_t *bytes)
{
    const struct golden_line *line = &golden->line;
    const uint64_t *values = trigger->values;
    if (trigger->given[KEY_ADDRESS]) {
        *bytes = physical_address((uint32_t)values[KEY_ADDRESS] - line->address) + 1;
        return *bytes <= line->bytes;
    }
    *bytes = line->bytes > 0;
    if (!trigger->given[KEY_TILE_END])
        return line->row == values[KEY_ROW] && line->tile == values[KEY_TILE] &&
               line->line == values[KEY_LINE];
    *bytes = line->bytes;
    return line->offset_field >= OFFSET_2A &&
           (uint64_t)line->row * (golden->geometry.xn + 1) + line->tile == values[KEY_TILE_END];
}

/* An empty line has no beat of its own, so it gets the one before it. */
static bool find_beat(const struct job *job, unsigned digic, const struct trigger *trigger,
                      uint64_t *beat)
{
    struct golden golden;
    golden_init(&golden, &job->transfer.geometry, job->transfer.address,
                mode_of_flags(job->transfer.flags, digic));
    for (uint64_t beats = 0; !golden.finished; golden_next_line(&golden)) {
        uint32_t bytes;
        if (line_meets(&golden, trigger, &bytes)) {
            beats += beats_for(&golden, bytes);
            *beat = beats - (beats > 0);
            return true;
        }
        beats += beats_for(&golden, golden.line.bytes);
    }
    return false;
}

static bool never_met(const struct trigger *trigger, const char *who, struct error *error)
{
    const uint64_t *values = trigger->values;
    if (trigger->given[KEY_ADDRESS])
        return error_set(error,
                         "%s never touches 0x%08" PRIx64 "; `edmacsim explain` shows what "
                         "a geometry covers",
                         who, values[KEY_ADDRESS]);
    if (trigger->given[KEY_TILE_END])
        return error_set(error, "%s has no tile %" PRIu64 "; tiles count from 0, row after row",
                         who, values[KEY_TILE_END]);
    return error_set(error,
                     "%s has no row %" PRIu64 ", tile %" PRIu64 ", line %" PRIu64
                     "; each counts from 0, and lines within their tile",
                     who, values[KEY_ROW], values[KEY_TILE], values[KEY_LINE]);
}

bool window_parse_trigger(const char *text, const struct job *jobs, size_t job_count,
                          unsigned digic, struct wave_window *window, struct error *error)
{
    struct trigger trigger = {0};
    if (!parse_trigger(text, &trigger, error))
        return false;
    for (size_t i = job_count; i-- > 0;) {
        uint64_t beat = trigger.values[KEY_BEAT];
        if (!trigger.given[KEY_BEAT] && !find_beat(&jobs[i], digic, &trigger, &beat))
            continue;
        uint64_t from = beat > TRIGGER_MARGIN_BEATS ? beat - TRIGGER_MARGIN_BEATS : 0;
        *window = (struct wave_window){{0, WINDOW_NO_END},
                                       (int)jobs[i].channel,
                                       {from, beat + TRIGGER_MARGIN_BEATS + 1},
                                       beat};
        return true;
    }
    return never_met(&trigger, job_count == 1 ? channel_label(jobs->channel).text : "this run",
                     error);
}
