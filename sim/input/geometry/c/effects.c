/* Walks an expression, and finds its assignments. */
#include "models/min_max.h"
#include "sim/input/geometry/c/escapes.h"
#include "sim/input/geometry/c/symbols.h"

static const struct update {
    const char *sign;
    enum c_operator operation;
} updates[] = {
    {"+=", C_ADD},      {"++", C_ADD},    {"-=", C_SUBTRACT},  {"--", C_SUBTRACT},
    {"*=", C_MULTIPLY}, {"/=", C_DIVIDE}, {"%=", C_REMAINDER}, {"&=", C_AND},
    {"|=", C_OR},       {"^=", C_XOR},    {"<<=", C_LEFT},     {">>=", C_RIGHT},
};

static void scan_range(struct c_program *program, struct c_range range, struct c_context context);

static const struct update *update_at(const struct c_program *program, size_t at)
{
    const char *sign = c_token(program, at)->word->text;
    for (size_t i = 0; i < COUNT_OF(updates); i++)
        if (*sign == *updates[i].sign && strcmp(sign, updates[i].sign) == 0)
            return &updates[i];
    return NULL;
}

struct c_range c_value_after(struct c_program *program, size_t sign)
{
    size_t count = program->tokens.count, from = min_size(sign + 1, count);
    return (struct c_range){from, c_find(program, (struct c_range){from, count}, " , ; ) ] } ")};
}

static bool may_be_narrow(struct c_program *program, size_t name, struct c_range target)
{
    const struct c_symbol *symbol = c_symbol_used(program, name);
    return symbol->record ? !c_is_field(program, target.to - 1) : symbol->type.bits < 32;
}

/* The value of "a = b = 16" is 16, unless b is too narrow to be sure of that. */
static struct c_range last_of_chain(struct c_program *program, struct c_range value)
{
    while (c_is_name(program, value.from)) {
        struct c_range inner = c_target_at(program, value.from);
        if (inner.to >= value.to || !c_is(program, inner.to, "=") ||
            may_be_narrow(program, value.from, inner))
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

/* "p = malloc(...)" gives the pointer a struct of its own, with no fields set. */
static bool allocates(struct c_program *program, const struct c_event *model, struct c_range value,
                      const char *functions)
{
    const struct c_symbol *symbol = model->symbol;
    size_t call = c_is(program, value.from, "(") ? c_skip(program, value.from) : value.from;
    return symbol->is_pointer && symbol->record == program->edmac_info && !symbol->events &&
           model->target.to - model->target.from == 1 && c_is_among(program, call, functions) &&
           c_skip(program, call + 1) == value.to;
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
    if (allocates(program, &model, value, " malloc fio_malloc alloca "))
        return;
    if (allocates(program, &model, value, " calloc "))
        model.kind = C_EVENT_CLEAR;
    model.value = last_of_chain(program, value);
    model.at = value.to;
    c_event_add(program, model, value.from - 1);
}

static void note_name(struct c_program *program, size_t name, struct c_context context)
{
    struct c_range target = c_target_at(program, name);
    struct c_event event = {C_EVENT_SET, c_symbol_used(program, name), target, .at = target.to};
    const struct update *update = update_at(program, target.to);
    bool is_pointee = c_is(program, target.from - 1, "*") && c_is_unary(program, target.from - 1);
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
    } else {
        c_note_mention(program, event, context);
    }
}

/* The operand of sizeof is not run, and a macro that was not expanded may drop its arguments. */
static void scan_call(struct c_program *program, size_t callee, struct c_context context)
{
    const struct c_event *mark = program->last_event;
    struct c_range rest = c_inside(program, callee + 1);
    bool only_measures = c_is_among(program, callee, " sizeof typeof __typeof__ COUNT ARRAY_SIZE ");
    context.callee = only_measures || c_is(program, callee, "return") ? C_NO_CALL : callee;
    for (context.argument = 0; rest.from < rest.to; context.argument++) {
        size_t end = c_find(program, rest, " , ");
        scan_range(program, (struct c_range){rest.from, end}, context);
        rest.from = end + 1;
    }
    if (only_measures || c_token(program, callee)->trouble)
        c_events_end_branch(program, mark, 0);
}

static void scan_braces(struct c_program *program, size_t brace, struct c_context context)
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
    if (context.callee != C_NO_CALL && c_is(program, context.callee, "SetEDmac"))
        c_note_argument(program, (struct c_event){.symbol = symbol}, true, context);
}

/* Gives the place after the token, or after all that it encloses. */
static size_t scan_token(struct c_program *program, size_t at, struct c_context context)
{
    /* A stray ".yb = 479" is taken for a variable, which has a remark if nothing uses it. */
    bool is_member =
        c_is_among(program, at - 1, " . -> ") && !c_is_among(program, at - 2, " , ; } ");
    if (c_token(program, at)->trouble)
        c_note_hidden_changes(program, at);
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
        scan_range(program, c_inside(program, at), (struct c_context){context.scope, C_NO_CALL});
    }
    return c_skip(program, at);
}

/* What follows ?, && or || may not happen. */
static void scan_range(struct c_program *program, struct c_range range, struct c_context context)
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
    scan_range(program, range, (struct c_context){scope, C_NO_CALL});
}
