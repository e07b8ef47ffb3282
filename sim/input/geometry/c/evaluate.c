/* Evaluates expressions, and gives a variable its value if the text leaves no doubt about it. */
#include "sim/base/text/c_functions.h"
#include "sim/input/geometry/c/given_names.h"
#include "sim/input/geometry/c/macros.h"
#include "sim/input/geometry/c/symbols.h"
#include "sim/input/geometry/c/values.h"

struct evaluation {
    struct c_program *program;
    struct c_range range;
    size_t at;
    size_t next; /* where to look for the next name; they are asked for in order */
};

/* One use of a variable, or of a member of one. */
struct use {
    struct c_program *program;
    const char *name, *path;
    struct c_symbol *symbol;
    struct c_type type;
    struct c_view view;
};

static void forget_names(struct c_program *program, size_t count)
{
    program->era += program->reading->definitions->count > count;
    definitions_forget(program->reading->definitions, count);
}

static struct c_value missing(const struct use *use, const char *why, unsigned line)
{
    return definitions_add_missing(use->program->reading->definitions, use->name, why, line);
}

/* False if the value cannot be followed. It may also be unknown, for want of other names. */
static bool value_of_event(const struct use *use, struct c_event *event, struct c_value *value)
{
    struct error ignored;
    event->has_result &= !event->result.is_unknown || event->result_era == use->program->era;
    *value = event->has_result ? event->result : c_value_int(0);
    if (event->has_result || event->problem || event->is_busy)
        return event->has_result;

    bool is_first_enumerator =
        event->value.from == event->value.to && c_is(use->program, event->value.from - 1, "{");
    event->is_busy = true;
    bool is_followed = is_first_enumerator ||
                       c_evaluate(use->program, event->value,
                                  (struct c_view){event->at - 1, use->view.depth}, value, &ignored);
    event->is_busy = false;
    if (event->addend)
        *value = c_value_binary(C_ADD, *value, c_value_int(event->addend));
    /* GCC lets an enumerator that is too large for an int keep its own type. */
    if (!use->symbol->is_enumerator || value->in_c == (int32_t)value->in_c)
        *value = c_value_stored(*value, use->type);
    event->result = *value;
    is_followed &= value->is_unknown || !value->fault;
    event->has_result = is_followed && use->program->is_scanned;
    event->result_era = use->program->era;
    return is_followed;
}

struct history {
    struct c_event *first, *sure; /* assignments: the first, and the last that reaches the use */
    const struct c_event *change; /* anything else that may change it */
    size_t count;
};

/* A struct may be filled or fetched before its member is set, if that is over by then. */
static bool is_over_before(const struct use *use, const struct c_event *event)
{
    const struct c_region *function = c_function_at(use->program, event->at);
    return !event->is_kept && (!function || function == c_function_at(use->program, use->view.at));
}

/* Its #if must hold for the code to compile, unless the name is declared in another way too. */
static bool surely_declares(const struct use *use, const struct c_event *event)
{
    const struct c_symbol *symbol = use->symbol;
    bool has_other = symbol->has_bare_declaration || (symbol->outer && symbol->outer->is_declared);
    return event->is_declaration && event->at <= use->view.at &&
           (!has_other || !event->arm || use->view.at < event->arm->range.to);
}

static struct history history_of(const struct use *use)
{
    struct history history = {0};
    for (struct c_event *event = use->symbol->events; event; event = event->next_of_symbol) {
        struct c_meeting meeting = c_event_meets(use->program, event, use->path);
        bool is_outer = *meeting.second_rest != '\0';
        if (!meeting.is_possible || *meeting.first_rest || event->kind == C_EVENT_CALL ||
            (event->kind == C_EVENT_PASS && !is_outer))
            continue;
        if (event->kind != C_EVENT_SET || is_outer || !meeting.is_sure) {
            if (!history.change && (!is_outer || history.first || !is_over_before(use, event)))
                history.change = event;
            continue;
        }
        history.first = history.first ? history.first : event;
        history.count++;
        if (c_event_reaches(event, use->view.at) || surely_declares(use, event))
            history.sure = event;
    }
    return history;
}

/* The first assignment that may give another value, or NULL. */
static const struct c_event *find_rival(const struct use *use, const struct c_value *own)
{
    for (struct c_event *event = use->symbol->events; event; event = event->next_of_symbol) {
        struct c_value other;
        c_spend(use->program, 1);
        if (event->kind == C_EVENT_SET &&
            strcmp(c_path_of_event(use->program, event), use->path) == 0 &&
            (!value_of_event(use, event, &other) || other.is_unknown || other.exact != own->exact ||
             other.in_c != own->in_c))
            return event;
    }
    return NULL;
}

static struct c_value value_of_variable(const struct use *use)
{
    struct definitions *definitions = use->program->reading->definitions;
    struct history history = history_of(use);
    size_t count_before = definitions->count;
    struct c_value value;
    if (!history.first)
        return !use->symbol->is_declared && c_constant_named(use->name, &value)
                   ? value
                   : missing(use, NULL, 0);
    if (history.change)
        return missing(use, "may be changed", history.change->line);
    if (use->type.kind == C_OTHER)
        return missing(use, "has a type that is not known", history.first->line);

    struct c_event *event = history.sure ? history.sure : history.first;
    const struct c_event *rival = NULL;
    bool is_followed = value_of_event(use, event, &value);
    if (history.count > 1)
        rival = is_followed && !value.is_unknown ? find_rival(use, &value) : event;
    if (is_followed && history.sure && !rival) {
        if (!value.is_unknown)
            definitions_add_found(definitions, use->name, value, event->line);
        return value;
    }
    forget_names(use->program, count_before);
    if (rival)
        return missing(use, "may get another value", rival->line);
    return missing(use,
                   is_followed ? "is set by code that may not have run"
                               : "is set by code that cannot be followed",
                   event->line);
}

static struct c_type type_of_use(const struct use *use)
{
    const struct c_symbol *member = c_path_member(use->program, use->symbol, use->path);
    const char *last_member = strrchr(use->path, '.');
    unsigned indexes = 0;
    for (const char *at = last_member ? last_member : use->path; *at; at++)
        indexes += *at == '[';
    if (!member)
        return use->symbol->record == use->program->edmac_info ? C_UNSIGNED : C_INT;
    if (indexes > 0 && member->is_pointer)
        return C_UNKNOWN;
    struct c_type type = member->type;
    for (; indexes < member->dimensions; indexes++)
        type = c_type_pointer_to(type);
    return type;
}

static size_t find_name(struct evaluation *evaluation, const char *name)
{
    struct c_program *program = evaluation->program;
    size_t at = evaluation->next;
    while (at < evaluation->range.to &&
           !(c_is_name(program, at) && word_is(name, c_token(program, at)->word->text) &&
             !c_is_among(program, at - 1, " . -> ")))
        at++;
    return at;
}

/* A name that the text does not declare keeps the type of its value. */
static struct c_value as_declared(const struct use *use, struct c_value value)
{
    bool has_type = use->symbol->is_declared && use->type.kind != C_OTHER &&
                    c_path_member(use->program, use->symbol, use->path);
    return has_type ? c_value_stored(value, use->type) : value;
}

static bool value_of_name(void *context, const char *name, unsigned depth, struct c_value *value,
                          struct error *error)
{
    struct evaluation *evaluation = context;
    struct c_program *program = evaluation->program;
    size_t at = find_name(evaluation, name);
    const struct c_token *token = c_token(program, at);
    if (at == evaluation->range.to || !token->symbol)
        return error_set(error, "'%s' cannot be followed here", name);

    struct c_range target = {at, at + 1};
    while (c_is_among(program, target.to, " . -> [ ") && target.to < evaluation->range.to)
        target.to = c_skip(program, target.to) + !c_is(program, target.to, "[");
    evaluation->next = target.to;
    unsigned outer_depth = program->index_depth;
    program->index_depth = depth;
    struct use use = {program, name, c_path_of_target(program, target), token->symbol,
                      .view = {evaluation->at, depth}};
    use.type = type_of_use(&use);
    use.symbol->is_read = true;
    if (definitions_use(program->reading->definitions, name, value)) {
        *value = as_declared(&use, *value);
        c_note_given_use(program, name, use.symbol, use.path, use.view.at);
    } else if (token->trouble == C_MACRO_AMBIGUOUS) {
        const struct c_macro *macro = token->word->macro;
        *value = missing(&use,
                         macro->is_default ? "may come from a header, and has only a default"
                                           : "has another definition",
                         macro->line);
    } else if (!c_struct_reference(program, use.symbol, use.path, use.view, name, value)) {
        *value = value_of_variable(&use);
    }
    program->index_depth = outer_depth;
    return true;
}

static bool type_of_word(void *context, const char *text, struct c_type *type)
{
    struct evaluation *evaluation = context;
    size_t at = find_name(evaluation, text);
    const struct c_symbol *symbol = c_token(evaluation->program, at)->symbol;
    c_spend(evaluation->program, at - evaluation->next);
    if (at == evaluation->range.to || !symbol || !symbol->is_typedef)
        return false;
    *type = symbol->dimensions ? C_UNKNOWN : symbol->type;
    return true;
}

static bool check_token(const struct c_program *program, struct c_range range, size_t at,
                        struct error *error)
{
    const struct c_token *token = c_token(program, at);
    const char *text = token->word->text;
    if (token->arm != c_token(program, range.from - 1)->arm && range.from > 0)
        return error_set(error, "a part of the value depends on an #if; give its name with -D");
    if (c_is_among(program, at, " ++ -- "))
        return error_set(error, "%s within a value cannot be followed", text);
    if (token->word->is_function && c_function_named(text))
        return error_set(error, "the text's own function %s() cannot be followed", text);
    if (token->trouble == C_MACRO_CIRCULAR)
        return error_set(error, "the macro %s refers to itself; give it a value with -D", text);
    if (token->trouble && (c_is(program, at + 1, "(") || token->trouble == C_MACRO_UNFOLLOWED))
        return error_set(error, "the macro %s of line %u cannot be followed", text,
                         token->word->macro->line);
    return true;
}

static bool evaluate_tokens(struct c_program *program, struct c_range range, struct c_view view,
                            struct c_value *value, struct error *error)
{
    struct evaluation evaluation = {program, range, view.at, range.from};
    struct expression_names names = {value_of_name, type_of_word, &evaluation, view.depth};
    for (size_t at = range.from; at < range.to; at++)
        if (!check_token(program, range, at, error))
            return false;
    const char *text = c_spell(program, c_token(program, range.from), range.to - range.from);
    c_descend(program, c_token(program, range.from)->line);
    bool is_read = expression_read(&text, &names, value, error);
    program->depth--;
    return is_read && (!*text || error_set(error, "unexpected '%s' after the value",
                                           excerpt_of(skip_spaces(text)).text));
}

/* Notes the value of each macro whose whole expansion is an expression within the range. */
static void note_macros(struct c_program *program, struct c_range range, struct c_view view)
{
    for (size_t from = range.from, to; from < range.to; from = to) {
        const struct c_macro *macro = c_token(program, from)->made_by;
        struct c_value value;
        struct error ignored;
        for (to = from + 1; to < range.to && c_token(program, to)->made_by == macro;)
            to++;
        if (macro && c_token(program, from - 1)->made_by != macro &&
            c_token(program, to)->made_by != macro &&
            evaluate_tokens(program, (struct c_range){from, to}, view, &value, &ignored) &&
            !value.is_unknown)
            definitions_add_found(program->reading->definitions, macro->word->text, value,
                                  macro->line);
    }
}

bool c_evaluate(struct c_program *program, struct c_range range, struct c_view view,
                struct c_value *value, struct error *error)
{
    if (!evaluate_tokens(program, range, view, value, error))
        return false;
    if (!value->is_unknown)
        note_macros(program, range, view);
    return true;
}

bool c_evaluate_optional(struct c_program *program, struct c_range range, struct c_view view,
                         struct c_value *value)
{
    struct definitions *definitions = program->reading->definitions;
    size_t count_before = definitions->count;
    struct error ignored;
    bool is_known = c_evaluate(program, range, view, value, &ignored) && !value->is_unknown;
    if (!is_known)
        forget_names(program, count_before);
    return is_known;
}

bool c_evaluate_quietly(struct c_program *program, struct c_range range, size_t at, int64_t *number)
{
    struct definitions *definitions = program->reading->definitions;
    size_t count_before = definitions->count;
    struct c_value value = {0};
    bool is_known =
        c_evaluate_optional(program, range, (struct c_view){at, program->index_depth}, &value);
    forget_names(program, count_before);
    *number = value.exact;
    return is_known && value.exact == value.in_c;
}
