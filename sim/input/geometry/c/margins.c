/* Tells a mark in the margin from a sign or a number that goes on with the line before. */
#include "sim/input/geometry/c/margins.h"

#include <ctype.h>

struct line {
    const struct c_token *first, *end;
    bool follows_statement;
};

static bool assigns_first(const struct c_token *at, const struct c_token *end)
{
    while (at < end && !c_token_is_among(at, " = += -= , ; ? } "))
        at++;
    return at < end && c_token_is_among(at, " = += -= ");
}

/* No expression could go on like this. */
static bool starts_anew(const struct line *line, const struct c_token *at)
{
    if (at >= line->end)
        return false;
    if (c_token_is_among(at, " . # "))
        return at + 1 < line->end && at[1].word->is_name;
    bool is_statement = line->follows_statement && c_token_is_among(line->end - 1, " ; { ") &&
                        !c_token_is(line->end - 2, "}");
    return at->word->is_name && (is_statement || assigns_first(at, line->end));
}

static void check_line(struct c_program *program, const struct line *line)
{
    const struct c_token *first = line->first, *next = first + 1;
    if (next == line->end)
        return;
    bool is_marked = starts_anew(line, next) || c_token_is(next, "}");
    if ((c_token_is_among(first, " + - ") && is_marked) ||
        (c_token_is(first, "@") && c_token_is(next, "@")))
        c_give_up(
            program, first->line,
            "this is a diff, which may leave out lines that matter. Give the patched file; or "
            "keep only the code, without the lines that start with - and without the + marks");
    if (c_token_is_among(first, " > >> ") && is_marked)
        c_give_up(program, first->line, "the code is quoted; remove the > before each line");
    if (isdigit((unsigned char)*first->word->text) &&
        starts_anew(line, next + c_token_is_among(next, " : - | ")))
        c_give_up(program, first->line, "the lines are numbered; remove the number before each");
}

void c_refuse_margins(struct c_program *program, const struct c_tokens *text)
{
    const struct c_token *end = text->items + text->count;
    for (struct line line = {text->items, .follows_statement = true}; line.first < end;
         line.first = line.end) {
        for (line.end = line.first + 1; line.end < end && !line.end->starts_line;)
            line.end++;
        check_line(program, &line);
        line.follows_statement = c_token_is_among(line.end - 1, " ; { } ");
    }
}
