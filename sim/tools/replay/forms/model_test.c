/*
 * EDMAC.LOG, from Magic Lantern's EDMAC model test: flag pairs, then copy cases.
 *
 *     Trying flags R:0x40000000, W:0x20001000...
 *     ABCD....EFGH....IJKL....MNOP....
 *
 *     Copy tests with output offsets...
 *     dst: xb=720, yb=479, off1b=32 (size 338kB, with offsets 352kB)
 *     src: xb=576, yb=599 (size 338kB, with offsets 338kB)
 *     src: MD5
 *     dst: MD5
 */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "sim/base/text/expression.h"
#include "sim/base/text/scan.h"
#include "sim/tools/replay/forms/form.h"
#include "sim/tools/replay/provenance.h"

#define HEX_DIGITS "0123456789abcdefABCDEF"

enum side {
    SIDE_SOURCE = 1,
    SIDE_DESTINATION = 2,
};

struct model_test_state {
    uint32_t flags;               /* of the copy cases under the latest heading; 0 before any */
    struct logged_transfer *open; /* the case or pair whose results are still to come */
    unsigned sides_named, sides_read;
};

static struct setup setup_of(struct register_image written, uint32_t flags, unsigned digic)
{
    written.words[EDMAC_FLAGS / 4] = flags;
    return (struct setup){registers_decode(&written, digic), written};
}

static struct logged_transfer *add_case(struct transfer_log *log, enum logged_kind kind,
                                        uint64_t line)
{
    return provenance_of_producer(log, line, "the model test") ? transfer_log_add(log, kind, line)
                                                               : NULL;
}

static void read_flag_pair(struct model_test_state *test, struct transfer_log *log,
                           const struct text_line *line, const char *at)
{
    uint32_t read_flags, write_flags;
    test->open = NULL;
    if (!scan_hex(&at, &read_flags) || !scan_literal(&at, ",") || !scan_literal(&at, "W:") ||
        !scan_hex(&at, &write_flags) || scan_may_be_cut(line, at)) {
        scan_give_up(&log->warnings, line);
        return;
    }
    test->open = add_case(log, LOGGED_FLAG_PAIR, line->number);
    if (!test->open)
        return;
    struct register_image image = registers_encode(&(struct transfer){{.xb = 1024, .yb = 1}});
    test->open->model_case->source = setup_of(image, read_flags, log->camera.digic);
    test->open->setup = setup_of(image, write_flags, log->camera.digic);
    test->open->known = KNOWN_FLAGS | KNOWN_GEOMETRY;
}

static void claim_text(struct transfer_log *log, struct logged_transfer *transfer,
                       enum claim_kind kind, const struct text_line *line, const char *text)
{
    struct claim claim = {.kind = kind, .line = line->number};
    for (size_t i = 0; i < EVIDENCE_CHARACTERS; i++)
        claim.logged.text[i] = (char)(kind == CLAIM_FIRST_BYTES ? text[i] : tolower(text[i]));
    transfer_log_claim(log, transfer, claim);
}

/* They are the last word of their line. */
static void read_first_bytes(struct model_test_state *test, struct transfer_log *log,
                             const struct text_line *line)
{
    const char *end = line->text + line->length;
    while (end > line->text && isspace((unsigned char)end[-1]))
        end--;
    const char *word = end;
    while (word > line->text && (isupper((unsigned char)word[-1]) || strchr(".-?", word[-1])))
        word--;
    if (end - word != EVIDENCE_CHARACTERS)
        return;
    claim_text(log, test->open, CLAIM_FIRST_BYTES, line, word);
    test->open = NULL;
}

static bool is_open(const struct model_test_state *test, enum logged_kind kind)
{
    return test->open && test->open->kind == kind;
}

static void read_geometry(struct model_test_state *test, struct transfer_log *log,
                          const struct text_line *line, const char *mark, enum side side)
{
    if (!is_open(test, LOGGED_COPY_CASE) || test->sides_named & side || test->open->claim_count) {
        test->open = add_case(log, LOGGED_COPY_CASE, line->number);
        test->sides_named = test->sides_read = 0;
    }
    if (!test->open)
        return;

    unsigned digic = log->camera.digic;
    struct logged_geometry fields;
    test->sides_named |= side;
    if ((line->unterminated && !strstr(mark, "(size")) ||
        !logged_geometry_of_fields(mark, digic, &fields)) {
        scan_give_up(&log->warnings, line);
        return;
    }
    uint32_t flags = test->flags ? test->flags : mode_flags(2);
    if (side == SIDE_SOURCE)
        test->open->model_case->source = setup_of(fields.written, flags, digic);
    else
        test->open->setup = setup_of(fields.written, flags, digic);
    test->sides_read |= side;
    if (test->sides_read == (SIDE_SOURCE | SIDE_DESTINATION))
        test->open->known = KNOWN_GEOMETRY | (test->flags ? KNOWN_FLAGS : 0u);
}

/* A "src:" or "dst:" line holds a geometry or an MD5, or is another program's. */
static void read_side(struct model_test_state *test, struct transfer_log *log,
                      const struct text_line *line, const char *mark, enum side side)
{
    const char *text = skip_spaces(mark + strlen("src:"));
    size_t length = (size_t)word_length(text);
    bool names_field = (length == 2 && strchr("xy", text[0]) && strchr("abn", text[1])) ||
                       (length > 3 && strncmp(text, "off", 3) == 0 && isdigit(text[3]));
    if (names_field && text[length] == '=') {
        read_geometry(test, log, line, mark, side);
    } else if (!is_open(test, LOGGED_COPY_CASE)) {
        return;
    } else if (length == EVIDENCE_CHARACTERS && strspn(text, HEX_DIGITS) == length) {
        claim_text(log, test->open, side == SIDE_SOURCE ? CLAIM_SOURCE_MD5 : CLAIM_DESTINATION_MD5,
                   line, text);
        test->open = test->open->claim_count < 2 ? test->open : NULL;
    } else if (length > EVIDENCE_CHARACTERS / 2 || line->unterminated) {
        scan_give_up(&log->warnings, line);
    }
}

static void read_complaint(struct model_case *model_case, const char *text)
{
    const char *start = strstr(text, "Read EDMAC ");
    start = start ? start : strstr(text, "Write EDMAC ");
    size_t length = strlen(model_case->complaints);
    if (start && (strstr(start, "timeout") || strstr(start, "errun")))
        snprintf(model_case->complaints + length, sizeof(model_case->complaints) - length, "%s%.*s",
                 length ? ", " : "", (int)strcspn(start, "."), start);
}

static void read_line(void *state, struct tracker *tracker, const struct text_line *line)
{
    struct model_test_state *test = state;
    const char *at = line->text, *mark;
    if (scan_find(&at, "Copy tests with")) {
        test->flags = scan_literal(&at, "output offsets")             ? mode_flags(16)
                      : scan_literal(&at, "input and output offsets") ? mode_flags(2)
                                                                      : 0;
        test->open = NULL;
    } else if (scan_find(&at, "Trying flags R:")) {
        read_flag_pair(test, tracker->log, line, at);
    } else if ((mark = strstr(at, "src:"))) {
        read_side(test, tracker->log, line, mark, SIDE_SOURCE);
    } else if ((mark = strstr(at, "dst:"))) {
        read_side(test, tracker->log, line, mark, SIDE_DESTINATION);
    } else if (test->open) {
        read_complaint(test->open->model_case, at);
        if (is_open(test, LOGGED_FLAG_PAIR))
            read_first_bytes(test, tracker->log, line);
    }
}

const struct log_form model_test_form = {
    .producer = "Magic Lantern's EDMAC.LOG",
    .sample = "dst: xb=720, yb=479, ...  or  Trying flags R:0x40000000, W:0x20001000...",
    .state_size = sizeof(struct model_test_state),
    .read = read_line,
};
