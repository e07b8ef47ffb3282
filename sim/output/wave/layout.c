/* Writes GTKWave's save file and filter for a waveform. */
#include "sim/output/wave/layout.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "models/min_max.h"
#include "sim/base/embedded.h"
#include "sim/output/wave/channel_probe.h"

/* About how wide the traces are, in the window that waves/head.gtkw asks for. */
#define VIEW_PIXELS 1050
/* At zoom 0, GTKWave gives this many pixels to one unit of time. Each step down halves that. */
#define PIXELS_AT_ZOOM_0 200

/* What GTKWave needs to print eight hexadecimal digits, and a command such as ACT. */
#define ADDRESS_PIXELS 80
#define COMMAND_PIXELS 36

/* With more channels than this, only the one in focus is unfolded. */
#define UNFOLDED_CHANNELS_MAX 2

/* A list of them ends with one whose name is NULL. */
struct blank {
    const char *name;
    const char *text; /* if NULL, each line that begins with this blank is left out */
};

struct number_text {
    char text[32];
};

static struct number_text number_text(uint64_t value)
{
    struct number_text number;
    snprintf(number.text, sizeof(number.text), "%" PRIu64, value);
    return number;
}

static const char *only_if(bool wanted)
{
    return wanted ? "" : NULL;
}

static const char *text_for(const char *name, size_t length, const struct blank *blanks)
{
    while (blanks->name &&
           (strlen(blanks->name) != length || strncmp(blanks->name, name, length) != 0))
        blanks++;
    return blanks->text;
}

/* Writes a file of waves/, with each ${name} filled in. */
static void fill_in(FILE *stream, const char *path, const struct blank *blanks)
{
    const char *text = embedded_text(path);
    for (const char *dollar; (dollar = strstr(text, "${"));) {
        fwrite(text, 1, (size_t)(dollar - text), stream);
        const char *filling = text_for(dollar + 2, strcspn(dollar + 2, "}"), blanks);
        if (filling)
            fputs(filling, stream);
        text = strchr(dollar, filling ? '}' : '\n') + 1;
    }
    fputs(text, stream);
}

/* The longest time in which the shortest thing that the waveform shows can still be read. */
static uint64_t readable_view_ps(const struct wave_outline *outline)
{
    uint64_t beats_ps = outline->clock_period_ps * VIEW_PIXELS / ADDRESS_PIXELS;
    if (outline->detail == DETAIL_BURSTS)
        return max_u64(beats_ps, min_u64(outline->burst_ps * VIEW_PIXELS / ADDRESS_PIXELS,
                                         outline->to_ps - outline->from_ps));
    return min_u64(beats_ps, outline->sdram_period_ps * VIEW_PIXELS / COMMAND_PIXELS);
}

static void write_head(FILE *stream, const struct wave_outline *outline,
                       const struct layout_names *names, const char *maker)
{
    bool marked = outline->marker_ps != TIME_NEVER;
    uint64_t view_ps = readable_view_ps(outline);
    /* The cause of a failure lies before it. A request follows its beats, and precedes its data. */
    uint64_t lead_ps = marked ? view_ps * 2 / 3 : view_ps / 2;
    uint64_t sight_ps = marked ? outline->marker_ps : outline->busy_ps;
    uint64_t start_ps = sight_ps - min_u64(lead_ps, sight_ps);

    char zoom[32];
    snprintf(zoom, sizeof(zoom), "%.3f", -log2((double)view_ps * PIXELS_AT_ZOOM_0 / VIEW_PIXELS));
    fill_in(stream, "waves/head.gtkw",
            (struct blank[]){{"maker", maker},
                             {"wave", names->wave},
                             {"layout", names->layout},
                             {"words", names->words},
                             {"start", number_text(max_u64(start_ps, outline->from_ps)).text},
                             {"zoom", zoom},
                             {"if_failed", only_if(outline->shows_failure)},
                             {"if_all", only_if(outline->detail == DETAIL_ALL)},
                             {"marker", marked ? number_text(outline->marker_ps).text : "-1"},
                             {0}});
}

static void write_masters(FILE *stream, const struct wave_outline *outline, const char *path,
                          enum master_role role, const char *words)
{
    const struct outlined_master *end = outline->masters + outline->master_count;
    size_t channels = 0;
    for (const struct outlined_master *master = outline->masters; master < end; master++)
        channels += master->role != MASTER_PEER;

    for (const struct outlined_master *master = outline->masters; master < end; master++) {
        if (master->role != role)
            continue;
        bool unfolded = channels <= UNFOLDED_CHANNELS_MAX || master->in_focus;
        fill_in(stream, path,
                (struct blank[]){{"scope", master->scope},
                                 {"title", master->title},
                                 {"words", words},
                                 {"if_folded", only_if(!unfolded)},
                                 {"if_tiled", only_if(master->is_tiled)},
                                 {"if_failed", only_if(outline->shows_failure && master->in_focus)},
                                 {"group", unfolded ? "800200" : "c00200"},
                                 {"end_group", unfolded ? "1000200" : "1401200"},
                                 {0}});
    }
}

static void write_numbered(FILE *stream, const char *path, unsigned count, unsigned bits)
{
    for (unsigned i = 0; i < count; i++)
        fill_in(stream, path,
                (struct blank[]){
                    {"number", number_text(i).text}, {"top_bit", number_text(bits - 1).text}, {0}});
}

/* The flags are GTKWave's own. */
static void begin_group(FILE *stream, const char *title, bool folded)
{
    fprintf(stream, "@%s\n-%s\n", folded ? "c00200" : "800200", title);
}

static void end_group(FILE *stream, const char *title, bool folded)
{
    fprintf(stream, "@%s\n-%s\n", folded ? "1401200" : "1000200", title);
}

static void write_channels(FILE *stream, const struct wave_outline *outline, const char *path,
                           const char *words)
{
    write_masters(stream, outline, path, MASTER_READ_CHANNEL, words);
    write_masters(stream, outline, path, MASTER_WRITE_CHANNEL, words);
}

static void write_bus(FILE *stream, const struct wave_outline *outline, const char *words)
{
    begin_group(stream, "bus", false);
    for (enum master_role role = MASTER_READ_CHANNEL; role <= MASTER_PEER; role++)
        write_masters(stream, outline, "waves/request.gtkw", role, words);
    fill_in(stream, "waves/bus.gtkw", (struct blank[]){{"words", words}, {0}});
    end_group(stream, "bus", false);
}

static void write_sdram(FILE *stream, const struct wave_outline *outline, const char *words)
{
    const struct blank blanks[] = {{"words", words},
                                   {"if_beats", only_if(outline->detail >= DETAIL_BEATS)},
                                   {"if_all", only_if(outline->detail == DETAIL_ALL)},
                                   {0}};
    begin_group(stream, "SDRAM", false);
    fill_in(stream, "waves/sdram.gtkw", blanks);
    if (outline->detail >= DETAIL_BEATS) {
        begin_group(stream, "more", true);
        fill_in(stream, "waves/sdram_more.gtkw", blanks);
        if (outline->detail == DETAIL_ALL)
            write_numbered(stream, "waves/data_lane.gtkw", outline->data_lanes,
                           outline->data_lane_bits);
        write_numbered(stream, "waves/bank.gtkw", outline->banks, 1);
        end_group(stream, "more", true);
    }
    end_group(stream, "SDRAM", false);
}

/* Whatever signals the channel's RTL has, in hexadecimal. */
static void write_rtl(FILE *stream, const struct wave_outline *outline,
                      const struct outlined_master *master, bool folded)
{
    char title[sizeof(master->title) + sizeof("RTL of ")];
    snprintf(title, sizeof(title), "RTL of %s", master->title);
    begin_group(stream, title, folded);
    fputs("@22\n", stream);
    for (size_t i = 0; i < outline->rtl_signal_count; i++) {
        const struct rtl_signal *signal = &outline->rtl_signals[i];
        if (!channel_probe_can_show(signal))
            continue;
        fprintf(stream, "%s.rtl.%s", master->scope, signal->path);
        if (signal->bits > 1)
            fprintf(stream, "[%u:0]", signal->bits - 1);
        fputc('\n', stream);
    }
    end_group(stream, title, folded);
}

/* Where a user's design has failed, its signals are what the user came to see. */
static void write_rtl_groups(FILE *stream, const struct wave_outline *outline, bool folded)
{
    for (size_t i = 0; i < outline->master_count && outline->detail == DETAIL_ALL; i++) {
        const struct outlined_master *master = &outline->masters[i];
        bool is_wanted = outline->is_own_design && outline->shows_failure && master->in_focus;
        if (master->role != MASTER_PEER && folded != is_wanted)
            write_rtl(stream, outline, master, folded);
    }
}

/* With a row for each channel, those of a whole scenario can be compared at a glance. */
static void write_bursts(FILE *stream, const struct wave_outline *outline, const char *words)
{
    begin_group(stream, "channels", false);
    write_channels(stream, outline, "waves/state.gtkw", words);
    end_group(stream, "channels", false);
    write_bus(stream, outline, words);
    write_sdram(stream, outline, words);
    begin_group(stream, "FIFO levels", false);
    write_channels(stream, outline, "waves/fifo.gtkw", words);
    end_group(stream, "FIFO levels", false);
}

static void write_beats(FILE *stream, const struct wave_outline *outline, const char *words)
{
    write_channels(stream, outline, "waves/channel.gtkw", words);
    write_rtl_groups(stream, outline, false);
    write_bus(stream, outline, words);
    write_sdram(stream, outline, words);
    write_rtl_groups(stream, outline, true);
}

void layout_write(FILE *stream, const struct wave_outline *outline,
                  const struct layout_names *names, const char *maker)
{
    write_head(stream, outline, names, maker);
    if (outline->detail == DETAIL_BURSTS)
        write_bursts(stream, outline, names->words);
    else
        write_beats(stream, outline, names->words);
}

void layout_write_words(FILE *stream, const struct wave_outline *outline, const char *maker)
{
    static const char *const colours[] = {
        [MASTER_READ_CHANNEL] = "DodgerBlue4",
        [MASTER_WRITE_CHANNEL] = "DarkOrange4",
        [MASTER_PEER] = "purple4",
    };
    fill_in(stream, "waves/words.txt", (struct blank[]){{"maker", maker}, {0}});
    for (size_t i = 0; i < outline->master_count; i++) {
        char digits[WAVE_DIGITS_BYTES];
        wave_digits(digits, WAVE_MASTER_BITS, i);
        fprintf(stream, "%.*s ?%s?%s\n", WAVE_MASTER_BITS, digits,
                colours[outline->masters[i].role], outline->masters[i].title);
    }
}
