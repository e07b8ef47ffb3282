/* Finds the events in an expression: assignments, addresses taken, and the calls that matter. */
#include <ctype.h>

#include "models/min_max.h"
#include "sim/input/geometry/c/macros.h"
#include "sim/input/geometry/c/scan.h"
#include "sim/input/geometry/c/symbols.h"

#define NO_CALL         SIZE_MAX
#define STRUCT_ARGUMENT 2 /* of SetEDmac(channel, address, info, flags) */

/* Where an expression stands. */
struct context {
    struct c_scope scope;
    size_t callee; /* the place of the name of the function that gets it, or NO_CALL */
    unsigned argument;
};

static const struct update {
    const char *sign;
    enum c_operator operation;
} updates[] = {
    {"+=", C_ADD},      {"++", C_ADD},    {"-=", C_SUBTRACT},  {"--", C_SUBTRACT},
    {"*=", C_MULTIPLY}, {"/=", C_DIVIDE}, {"%=", C_REMAINDER}, {"&=", C_AND},
    {"|=", C_OR},       {"^=", C_XOR},    {"<<=", C_LEFT},     {">>=", C_RIGHT},
};

static void scan_range(struct c_program *program, struct c_range range, struct context context);

static const struct update *update_of(const char *sign)
{
    for (size_t i = 0; i < COUNT_OF(updates); i++)
        if (*sign == *updates[i].sign && strcmp(sign, updates[i].sign) == 0)
            return &updates[i];
    return NULL;
}

static const struct update *update_at(const struct c_program *program, size_t at)
{
    return update_of(c_token(program, at)->word->text);
}

struct c_range c_value_after(struct c_program *program, size_t sign)
{
    size_t count = program->tokens.count, from = min_size(sign + 1, count);
    return (struct c_range){from, c_find(program, (struct c_range){from, count}, " , ; ) ] } ")};
}

/* The value of "a = b = 16" is 16, unless b is too narrow to be sure of that. */
static struct c_range last_of_chain(struct c_program *program, struct c_range value)
{
    while (c_is_name(program, value.from)) {
        struct c_range inner = c_target_at(program, value.from);
        if (inner.to >= value.to || !c_is(program, inner.to, "=") ||
            c_symbol_used(program, value.from)->type.bits < 32)
            break;
        value.from = inner.to + 1;
    }
    return value;
}

static bool may_have_members(const struct c_symbol *symbol)
{
    return symbol->record || symbol->dimensions || symbol->type.kind == C_OTHER ||
           !symbol->is_declared;
}

static void scan_braced_value(struct c_program *program, struct c_event model, size_t brace,
                              struct c_scope scope)
{
    struct c_symbol *symbol = model.symbol;
    if (!symbol->is_declared && c_is(program, brace - 2, "edmac_info") &&
        model.target.to - model.target.from == 1)
        symbol->record = program->edmac_info;
    /* The members that it leaves out become 0. Only a geometry's are followed that far. */
    if (!model.is_declaration && symbol->record != program->edmac_info &&
        !c_starts_with_field(program, brace))
        c_event_add(program,
                    (struct c_event){C_EVENT_ESCAPE, symbol, model.target, .suffix = model.suffix,
                                     .at = brace},
                    brace);
    c_scan_initialiser(program, &model, brace, scope);
}

void c_scan_assignment(struct c_program *program, struct c_event model, struct c_range value,
                       struct c_scope scope)
{
    size_t cast = value.from + (c_is(program, value.from, "&") && model.symbol->is_pointer);
    size_t brace = c_is(program, cast, "(") ? c_skip(program, cast) : value.from;
    if (c_is(program, brace, "{") && brace < value.to && c_skip(program, brace) >= value.to &&
        may_have_members(model.symbol)) {
        scan_braced_value(program, model, brace, scope);
        return;
    }
    model.value = last_of_chain(program, value);
    model.at = value.to;
    c_event_add(program, model, value.from - 1);
}

static bool follows_cast(struct c_program *program, size_t at)
{
    return c_is(program, at - 1, ")") &&
           (c_is(program, at - 2, "*") || c_starts_type(program, at - 2));
}

/* Whether the '&' or '*' at `at` has no operand on its left. */
static bool is_unary(struct c_program *program, size_t at)
{
    const struct c_word *before = c_token(program, at - 1)->word;
    if (c_is(program, at - 1, ")"))
        return follows_cast(program, at) || c_is(program, at, "*") /* as in "if (x) *p = 1" */;
    return c_is_among(program, at - 1, " return else ") ||
           (word_length(before->text) == 0 && !c_is_among(program, at - 1, " ] ++ -- "));
}

/* A macro from a header, such as SWAP(w, h), may assign to what it is given. */
static bool may_assign(struct c_program *program, size_t callee)
{
    const char *name = c_token(program, callee)->word->text;
    bool is_statement = callee == 0 || c_is_among(program, callee - 1, " ; { } ) else ");
    if (!is_statement || follows_cast(program, callee) ||
        c_is_among(program, callee, " ASSERT MEM ") ||
        !c_is(program, c_skip(program, callee + 1), ";"))
        return false;
    while (*name && !islower((unsigned char)*name))
        name++;
    return !*name || c_token(program, callee)->trouble;
}

/* memset(&info, 0, sizeof(info)) or bzero(&info, sizeof(info)) */
static bool clears(const struct c_program *program, struct c_range target, struct context context)
{
    size_t size = target.to + 1;
    if (context.argument != 0 || !c_is(program, target.to, ","))
        return false;
    if (c_is(program, context.callee, "memset") && c_is_among(program, size, " 0 0x0 0x00 "))
        size += 2;
    else if (!c_is_among(program, context.callee, " bzero bzero32 "))
        return false;
    return c_is(program, size, "sizeof");
}

static void note_argument(struct c_program *program, struct c_event event, bool is_address,
                          struct context context)
{
    if (c_is(program, context.callee, "SetEDmac") && context.argument == STRUCT_ARGUMENT) {
        event.kind = C_EVENT_CALL;
        event.value = c_inside(program, context.callee + 1);
        event.at = event.value.to;
    } else if (clears(program, event.target, context)) {
        event.kind = C_EVENT_CLEAR;
    } else {
        bool escapes = is_address || may_assign(program, context.callee);
        event.kind = escapes ? C_EVENT_ESCAPE : C_EVENT_PASS;
        event.is_handed_on =
            context.argument > 0 ||
            strncmp(c_token(program, context.callee)->word->text, "mem", strlen("mem")) != 0;
    }
    c_event_add(program, event, context.callee);
}

static void note_name(struct c_program *program, size_t name, struct context context)
{
    struct c_range target = c_target_at(program, name);
    struct c_event event = {C_EVENT_SET, c_symbol_used(program, name), target, .at = target.to};
    const struct update *update = update_at(program, target.to);
    bool is_address = c_is(program, target.from - 1, "&") && is_unary(program, target.from - 1);
    bool is_pointee = c_is(program, target.from - 1, "*") && is_unary(program, target.from - 1);
    bool is_whole = c_is_among(program, target.to, " , ) ") &&
                    (is_address || c_is_among(program, target.from - 1, " , ( ) "));
    if (!update && c_is_among(program, target.from - 1, " ++ -- "))
        update = update_at(program, target.from - 1);

    if (is_pointee && c_is(program, target.to, "=") &&
        event.symbol->record != program->edmac_info) {
        event.kind = C_EVENT_PASS;
        c_event_add(program, event, name);
    } else if (c_is(program, target.to, "=")) {
        c_scan_assignment(program, event, c_value_after(program, target.to), context.scope);
    } else if (update) {
        event.kind = C_EVENT_UPDATE;
        event.operation = update->operation;
        if (strchr(update->sign, '=')) {
            event.value = c_value_after(program, target.to);
            event.at = event.value.to;
        }
        c_event_add(program, event, name);
    } else if (context.callee != NO_CALL && is_whole) {
        note_argument(program, event, is_address, context);
    } else if (is_address) {
        event.kind = C_EVENT_ESCAPE;
        c_event_add(program, event, name);
    }
}

static void scan_call(struct c_program *program, size_t callee, struct context context)
{
    struct c_range rest = c_inside(program, callee + 1);
    context.callee =
        c_is_among(program, callee, " sizeof typeof __typeof__ return ") ? NO_CALL : callee;
    for (context.argument = 0; rest.from < rest.to; context.argument++) {
        size_t end = c_find(program, rest, " , ");
        scan_range(program, (struct c_range){rest.from, end}, context);
        rest.from = end + 1;
    }
}

static void scan_braces(struct c_program *program, size_t brace, struct context context)
{
    if (c_token(program, brace)->is_scanned)
        return;
    if (c_is(program, brace - 1, "(")) {
        c_scan_block(program, brace, context.scope);
        c_token(program, brace)->is_scanned = true;
        return;
    }
    bool is_edmac_info = c_is(program, brace - 1, ")") && c_is(program, brace - 2, "edmac_info");
    struct c_symbol *symbol = c_scan_nameless(program, brace, is_edmac_info, context.scope);
    if (context.callee != NO_CALL && c_is(program, context.callee, "SetEDmac"))
        note_argument(program, (struct c_event){.symbol = symbol}, true, context);
}

static bool has_assignment(const struct c_macro *macro)
{
    for (size_t i = 0; i < macro->count; i++) {
        const char *text = macro->tokens[i].word->text;
        if (c_token_is(&macro->tokens[i], "=") || update_of(text))
            return true;
    }
    return false;
}

/* A macro that could not be expanded may assign to any name in its body. */
static void note_hidden_assignments(struct c_program *program, size_t at)
{
    for (const struct c_macro *macro = c_token(program, at)->word->macro; macro;
         macro = macro->earlier) {
        c_spend(program, 1 + macro->count);
        for (size_t i = has_assignment(macro) ? macro->body_from : macro->count; i < macro->count;
             i++) {
            struct c_symbol *symbol = c_symbol_of_word(macro->tokens[i].word, at);
            if (symbol)
                c_event_add(program, (struct c_event){C_EVENT_ESCAPE, symbol, .at = at}, at);
        }
    }
}

/* Gives the place after the token, or after all that it encloses. */
static size_t scan_token(struct c_program *program, size_t at, struct context context)
{
    /* A stray ".yb = 479" is taken for a variable, which has a remark if nothing uses it. */
    bool is_member =
        c_is_among(program, at - 1, " . -> ") && !c_is_among(program, at - 2, " , ; } ");
    if (c_token(program, at)->trouble)
        note_hidden_assignments(program, at);
    if (c_is_name(program, at) && c_is(program, at + 1, "(")) {
        c_scan_register_writes(program, at);
        scan_call(program, at, context);
        return c_skip(program, at + 1);
    }
    if (c_is_name(program, at) && !is_member) {
        note_name(program, at, context);
    } else if (c_is(program, at, "{")) {
        scan_braces(program, at, context);
    } else if (c_is(program, at, "(")) {
        c_scan_register_writes(program, at);
        scan_range(program, c_inside(program, at), context);
    } else if (c_is(program, at, "[")) {
        scan_range(program, c_inside(program, at), (struct context){context.scope, NO_CALL});
    }
    return c_skip(program, at);
}

/* What follows ?, && or || may not happen. */
static void scan_range(struct c_program *program, struct c_range range, struct context context)
{
    bool is_optional = false;
    c_descend(program, c_token(program, range.from)->line);
    for (size_t at = range.from; at < range.to;) {
        const struct c_event *mark = program->last_event;
        is_optional =
            !c_is(program, at, ",") && (is_optional || c_is_among(program, at, " ? && || "));
        at = scan_token(program, at, context);
        if (is_optional)
            c_events_end_branch(program, mark, 0);
    }
    program->depth--;
}

void c_scan_effects(struct c_program *program, struct c_range range, struct c_scope scope)
{
    scan_range(program, range, (struct context){scope, NO_CALL});
}
