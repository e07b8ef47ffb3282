/* Keeps the scopes of names, and the list of events. */
#include "sim/input/geometry/c/symbols.h"

#include "models/min_max.h"

struct c_symbol *c_symbol_of_word(struct c_word *word, size_t at)
{
    while (word->symbol && word->symbol->scope_end < at)
        word->symbol = word->symbol->outer;
    return word->symbol;
}

struct c_symbol *c_symbol_visible(struct c_program *program, size_t at)
{
    return c_symbol_of_word(c_token(program, at)->word, at);
}

static struct c_symbol *add_symbol(struct c_program *program, size_t at, struct c_symbol model)
{
    struct c_token *token = c_token(program, at);
    struct c_symbol *symbol = c_allocate(program, sizeof(*symbol));
    *symbol = model;
    symbol->word = token->word;
    symbol->outer = token->word->symbol;
    symbol->at = at;
    return token->symbol = token->word->symbol = symbol;
}

struct c_symbol *c_symbol_used(struct c_program *program, size_t at)
{
    struct c_token *token = c_token(program, at);
    if (!token->symbol)
        token->symbol = c_symbol_visible(program, at);
    if (token->symbol)
        return token->symbol;
    return add_symbol(program, at,
                      (struct c_symbol){.type = C_INT, .scope_end = program->tokens.count});
}

/* Not C, but people paste two structs of one name from different functions. */
static bool is_pasted_twice(const struct c_program *program, const struct c_symbol *first,
                            size_t at)
{
    const struct c_event *event = first->events;
    return first->record == program->edmac_info && event && event->is_declaration &&
           (!event->arm || event->arm->range.to > at);
}

struct c_symbol *c_symbol_declare(struct c_program *program, size_t at, struct c_symbol model)
{
    struct c_symbol *first = c_symbol_visible(program, at);
    model.is_declared = true;
    if (model.is_extern && !(first && first->is_automatic)) { /* the file's own variable */
        model.scope_start = 0;
        model.scope_end = program->tokens.count;
    }
    if (!first || first->scope_start != model.scope_start || !first->is_declared)
        return add_symbol(program, at, model);
    if (is_pasted_twice(program, first, at)) {
        first->scope_end = at - 1;
        return add_symbol(program, at, model);
    }
    if (!c_types_alike(first->type, model.type))
        first->type.kind = C_OTHER;
    first->is_extern &= model.is_extern;
    return c_token(program, at)->symbol = first;
}

struct c_record *c_record_of_tag(struct c_program *program, struct c_word *tag)
{
    if (!tag->record)
        tag->record = c_allocate(program, sizeof(*tag->record));
    return tag->record;
}

const struct c_symbol *c_member_named(struct c_program *program, const struct c_symbol *owner,
                                      const char *text)
{
    const struct c_symbol *member = owner->record ? owner->record->members : NULL;
    for (; member && !word_is(text, member->word->text); member = member->outer)
        c_spend(program, 1);
    return member;
}

struct c_event *c_event_add(struct c_program *program, struct c_event model, size_t start)
{
    struct c_event *event = c_allocate(program, sizeof(*event));
    struct c_symbol *symbol = model.symbol;
    *event = model;
    event->holds_until = C_FOREVER;
    event->line = c_token(program, start)->line;
    event->arm = c_token(program, start)->arm;
    event->previous = program->last_event;
    *(program->last_event ? &program->last_event->next : &program->events) = event;
    program->last_event = event;
    if (symbol) {
        *(symbol->last_event ? &symbol->last_event->next_of_symbol : &symbol->events) = event;
        symbol->last_event = event;
    }
    return event;
}

void c_events_end_branch(struct c_program *program, const struct c_event *mark, size_t end)
{
    for (struct c_event *event = program->last_event; event != mark; event = event->previous) {
        event->holds_until = min_size(event->holds_until, end);
        c_spend(program, 1);
    }
}

/* Where the parentheses that macros put round a target open, or the end of the text. */
static size_t enclosing_start(const struct c_program *program, struct c_range target)
{
    bool is_indirect = c_is_among(program, target.from - 1, " * & ") &&
                       c_is_among(program, target.to + 1, " . -> ");
    size_t open = target.from - 1 - is_indirect;
    bool is_call =
        c_is_name(program, open - 1) && !c_is_among(program, open - 1, " else return do ");
    return c_is(program, open, "(") && c_is(program, target.to, ")") && !is_call
               ? open
               : program->tokens.count;
}

struct c_range c_target_at(struct c_program *program, size_t name)
{
    struct c_range target = {name, name + 1};
    for (size_t open;; c_spend(program, 1)) {
        if (c_is_among(program, target.to, " . -> ") && c_is_name(program, target.to + 1))
            target.to += 2;
        else if (c_is(program, target.to, "["))
            target.to = c_skip(program, target.to);
        else if ((open = enclosing_start(program, target)) < program->tokens.count)
            target = (struct c_range){open, target.to + 1};
        else
            return target;
    }
}
