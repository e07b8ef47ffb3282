/* Finds the addresses that are taken or handed on, and the calls and macros that matter. */
#include "sim/input/geometry/c/escapes.h"

#include <ctype.h>

#include "sim/input/geometry/c/clearing.h"
#include "sim/input/geometry/c/macros.h"
#include "sim/input/geometry/c/symbols.h"

#define STRUCT_ARGUMENT 2 /* of SetEDmac(channel, address, info, flags) */

static bool follows_cast(struct c_program *program, size_t at)
{
    return c_is(program, at - 1, ")") &&
           (c_is(program, at - 2, "*") || c_starts_type(program, at - 2));
}

/* "(u32)&w" with a type from a header. Only the lack of a space tells it from "(mask) & w". */
static bool may_follow_cast(const struct c_program *program, size_t at)
{
    const struct c_symbol *symbol = c_token(program, at - 2)->symbol;
    return c_is(program, at - 3, "(") && symbol && !symbol->is_declared && !symbol->events &&
           !c_token(program, at + 1)->follows_space;
}

bool c_is_unary(struct c_program *program, size_t at)
{
    const struct c_word *before = c_token(program, at - 1)->word;
    if (c_is(program, at - 1, ")"))
        return follows_cast(program, at) || may_follow_cast(program, at) ||
               c_is(program, at, "*") /* as in "if (x) *p = 1" */;
    return c_is_among(program, at - 1, " return else ") ||
           (word_length(before->text) == 0 && !c_is_among(program, at - 1, " ] ++ -- "));
}

bool c_is_unknown_macro(const struct c_program *program, size_t at)
{
    const char *name = c_token(program, at)->word->text;
    while (*name && !islower((unsigned char)*name))
        name++;
    return (!*name || c_token(program, at)->trouble) && !c_is_among(program, at, " ASSERT MEM ");
}

/* A macro from a header, such as SWAP(w, h), may assign to what it is given. */
static bool may_assign(struct c_program *program, size_t callee)
{
    bool is_statement = callee == 0 || c_is_among(program, callee - 1, " ; { } ) else ");
    return is_statement && !follows_cast(program, callee) &&
           c_is(program, c_skip(program, callee + 1), ";") && c_is_unknown_macro(program, callee);
}

/* An array or a pointer, with too few indexes to name an element. */
static bool is_address_itself(struct c_program *program, const struct c_event *event)
{
    const struct c_symbol *named = event->symbol;
    unsigned indexes = 0;
    for (size_t at = event->target.from; named && at < event->target.to; at++) {
        if (c_is_among(program, at, " . -> ")) {
            named = c_member_named(program, named, c_token(program, at + 1)->word->text);
            indexes = 0;
        } else if (c_is(program, at, "[")) {
            indexes++;
            at = c_skip(program, at) - 1;
        }
    }
    return named && indexes < named->dimensions + named->is_pointer;
}

static bool writes_to(const struct c_program *program, struct c_context context)
{
    const char *name = c_token(program, context.callee)->word->text;
    return context.argument == 0 && (strncmp(name, "mem", strlen("mem")) == 0 ||
                                     strncmp(name, "bzero", strlen("bzero")) == 0);
}

void c_note_argument(struct c_program *program, struct c_event event, bool is_address,
                     struct c_context context)
{
    if (c_is(program, context.callee, "SetEDmac") && context.argument == STRUCT_ARGUMENT) {
        event.kind = C_EVENT_CALL;
        event.value = c_inside(program, context.callee + 1);
        event.at = event.value.to;
    } else if (context.argument == 0 && c_clears(program, context.callee, &event, is_address)) {
        event.kind = C_EVENT_CLEAR;
    } else {
        bool is_assignable = !is_address && may_assign(program, context.callee);
        event.kind = is_address || is_assignable ? C_EVENT_ESCAPE : C_EVENT_PASS;
        event.is_handed_on =
            !writes_to(program, context) && (!is_assignable || is_address_itself(program, &event));
    }
    c_event_add(program, event, context.callee);
}

/* As in asm("..." : "=r"(w)). */
static bool is_output(const struct c_program *program, size_t constraint)
{
    const char *text = c_token(program, constraint)->word->text;
    return text[0] == '"' && (text[1] == '=' || text[1] == '+');
}

/* "p = list", "(uint32_t *)p" or "list + 1" */
static bool makes_pointer(struct c_program *program, const struct c_event *event)
{
    struct c_range target = event->target;
    return is_address_itself(program, event) &&
           (c_is_among(program, target.from - 1, " = ? : + { ") ||
            follows_cast(program, target.from) || c_is_among(program, target.to, " + - "));
}

void c_note_mention(struct c_program *program, struct c_event event, struct c_context context)
{
    size_t before = event.target.from - 1;
    bool is_address =
        (c_is(program, before, "&") && c_is_unary(program, before)) || is_output(program, before);
    bool is_whole = c_is_among(program, event.target.to, " , ) ") &&
                    (is_address || c_is_among(program, before, " , ( ) "));
    if (context.callee != C_NO_CALL && is_whole) {
        c_note_argument(program, event, is_address, context);
    } else if (is_address || makes_pointer(program, &event)) {
        event.kind = is_address ? C_EVENT_ESCAPE : C_EVENT_PASS;
        event.is_kept = true;
        c_event_add(program, event, event.target.from);
    }
}

/* Gives whether the macros of this name, or those that they use, may change anything. */
static bool note_changes_by(struct c_program *program, const struct c_word *word, size_t at)
{
    bool any_changes = false;
    c_descend(program, c_token(program, at)->line);
    for (struct c_macro *macro = word->macro; macro && !macro->is_expanding;
         macro = macro->earlier) {
        bool changes = false;
        c_spend(program, 1 + macro->count);
        macro->is_expanding = true;
        for (size_t i = macro->body_from; i < macro->count; i++) {
            changes |= c_token_is_among(&macro->tokens[i], " = & " C_UPDATE_SIGNS);
            changes |= note_changes_by(program, macro->tokens[i].word, at);
        }
        macro->is_expanding = false;
        for (size_t i = macro->body_from; changes && i < macro->count; i++) {
            struct c_symbol *symbol = c_symbol_of_word(macro->tokens[i].word, at);
            if (symbol)
                c_event_add(program, (struct c_event){C_EVENT_ESCAPE, symbol, .at = at}, at);
        }
        any_changes |= changes;
    }
    program->depth--;
    return any_changes;
}

void c_note_hidden_changes(struct c_program *program, size_t at)
{
    note_changes_by(program, c_token(program, at)->word, at);
}
