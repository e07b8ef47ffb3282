/* Writes GTKWave's save file and filter for a waveform. */
#include "sim/output/wave/layout.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "models/min_max.h"
#include "sim/base/embedded.h"

/* About how wide the traces are, in the window that waves/head.gtkw asks for. */
#define VIEW_PIXELS 1050
/* At zoom 0, GTKWave gives this many pixels to one unit of time. Each step down halves that. */
#define PIXELS_AT_ZOOM_0 200

/* A few bursts; or, around a marker, so few beats that each address can be read. */
#define WIDE_VIEW_CLOCKS   64
#define MARKED_VIEW_CLOCKS 13
/* The beats of the first burst come before its grant. */
#define BEFORE_GRANT_CLOCKS 16

/* With more channels than this, only the one in focus is unfolded. */
#define UNFOLDED_CHANNELS_MAX 2

/* A list of them ends with one whose name is NULL. */
struct blank {
    const char *name, *text;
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

/* For the start of a line: makes it a comment unless it is wanted. */
static const char *only_if(bool wanted)
{
    return wanted ? "" : "[*] ";
}

/* Writes a file of waves/, with each ${name} filled in. */
static void fill_in(FILE *stream, const char *path, const struct blank *blanks)
{
    const char *text = embedded_text(path);
    for (const char *dollar; (dollar = strstr(text, "${")); text = strchr(dollar, '}') + 1) {
        fwrite(text, 1, (size_t)(dollar - text), stream);
        size_t length = strcspn(dollar + 2, "}");
        for (const struct blank *blank = blanks; blank->name; blank++)
            if (strlen(blank->name) == length && strncmp(blank->name, dollar + 2, length) == 0)
                fputs(blank->text, stream);
    }
    fputs(text, stream);
}

static void write_head(FILE *stream, const struct wave_outline *outline,
                       const struct layout_names *names, const char *maker)
{
    bool marked = outline->marker_ps != TIME_NEVER;
    uint64_t period_ps = outline->clock_period_ps;
    uint64_t view_ps = (marked ? MARKED_VIEW_CLOCKS : WIDE_VIEW_CLOCKS) * period_ps;
    uint64_t lead_ps = marked ? view_ps * 2 / 3 : BEFORE_GRANT_CLOCKS * period_ps;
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

void layout_write(FILE *stream, const struct wave_outline *outline,
                  const struct layout_names *names, const char *maker)
{
    const struct blank words[] = {{"words", names->words}, {0}};
    write_head(stream, outline, names, maker);
    write_masters(stream, outline, "waves/channel.gtkw", MASTER_READ_CHANNEL, names->words);
    write_masters(stream, outline, "waves/channel.gtkw", MASTER_WRITE_CHANNEL, names->words);
    fill_in(stream, "waves/bus.gtkw", words);
    for (enum master_role role = MASTER_READ_CHANNEL; role <= MASTER_PEER; role++)
        write_masters(stream, outline, "waves/request.gtkw", role, names->words);
    fill_in(stream, "waves/sdram.gtkw", words);
    write_numbered(stream, "waves/data_lane.gtkw", outline->data_lanes, outline->data_lane_bits);
    write_numbered(stream, "waves/bank.gtkw", outline->banks, 1);
    fill_in(stream, "waves/tail.gtkw", words);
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
        char digits[WAVE_MASTER_BITS];
        wave_digits(digits, WAVE_MASTER_BITS, i);
        fprintf(stream, "%.*s ?%s?%s\n", WAVE_MASTER_BITS, digits,
                colours[outline->masters[i].role], outline->masters[i].title);
    }
}
