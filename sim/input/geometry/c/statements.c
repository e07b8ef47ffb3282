/* Scans statements, to learn how far each event surely holds. No condition is evaluated. */
#include "models/edmac/generation.h"
#include "models/min_max.h"
#include "sim/input/geometry/c/order.h"
#include "sim/input/geometry/c/scan.h"
#include "sim/input/geometry/c/symbols.h"

/* Each function here is given the rest of a block, and gives the place after one statement. */
static size_t scan_statement(struct c_program *program, struct c_range rest, struct c_scope scope);

static struct c_range from_on(struct c_range rest, size_t from)
{
    return (struct c_range){from, rest.to};
}

static bool starts_clause(const struct c_program *program, size_t at, const char *keywords)
{
    return c_is(program, at + 1, "(") && c_is_among(program, at, keywords);
}

static void scan_statements(struct c_program *program, struct c_range range, struct c_scope scope)
{
    const struct c_event *since_case =
        scope.is_in_switch ? scope.before_switch : program->last_event;
    while (range.from < range.to) {
        if (c_is_among(program, range.from, " case default ")) {
            c_events_end_branch(program, since_case, range.from);
            since_case = program->last_event;
            range.from = c_find(program, range, " : ") + 1;
        } else {
            range.from = scan_statement(program, range, scope);
        }
    }
}

void c_scan_block(struct c_program *program, size_t brace, struct c_scope outer)
{
    struct c_range inside = c_inside(program, brace);
    outer.start = inside.from;
    outer.end = inside.to;
    scan_statements(program, inside, outer);
}

size_t c_scan_function(struct c_program *program, size_t brace)
{
    const struct c_event *mark = program->last_event;
    c_scan_block(program, brace,
                 (struct c_scope){.is_in_function = true, .function_end = c_skip(program, brace)});
    c_events_end_branch(program, mark, c_skip(program, brace));
    c_region_add(program, c_inside(program, brace), true);
    return c_skip(program, brace);
}

static size_t scan_branch(struct c_program *program, struct c_range rest, struct c_scope scope)
{
    const struct c_event *mark = program->last_event;
    size_t end = scan_statement(program, rest, scope);
    c_events_end_branch(program, mark, end);
    return end;
}

/* A chain of else-ifs is a loop here, since it can be long. */
static size_t scan_if(struct c_program *program, struct c_range rest, struct c_scope scope)
{
    const struct c_event *mark = program->last_event;
    size_t at = rest.from;
    for (;; at++) {
        c_scan_effects(program, c_inside(program, at + 1), scope);
        at = scan_branch(program, from_on(rest, c_skip(program, at + 1)), scope);
        if (!c_is(program, at, "else") || !starts_clause(program, at + 1, " if "))
            break;
    }
    if (c_is(program, at, "else"))
        at = scan_branch(program, from_on(rest, at + 1), scope);
    c_events_end_branch(program, mark, at);
    return at;
}

static size_t scan_loop_or_switch(struct c_program *program, struct c_range rest,
                                  struct c_scope scope)
{
    const struct c_event *mark = program->last_event;
    size_t body = c_skip(program, rest.from + 1);
    size_t last = c_is(program, body, "{") ? c_skip(program, body) - 1
                                           : c_find(program, from_on(rest, body), " ; ");
    scan_statements(
        program, c_inside(program, rest.from + 1),
        (struct c_scope){last, scope.is_in_function, rest.from + 1, scope.function_end});
    c_events_end_branch(program, mark, body); /* the last part of a `for` comes after the body */
    bool is_switch = c_is(program, rest.from, "switch");
    if (is_switch) {
        scope.is_in_switch = true;
        scope.before_switch = program->last_event;
    }
    size_t end = scan_branch(program, from_on(rest, body), scope);
    if (!is_switch)
        c_region_add(program, (struct c_range){rest.from, end}, false);
    return end;
}

/* The events after `mark` are in `code`, which runs any number of times. */
static void end_loop(struct c_program *program, const struct c_event *mark, struct c_range code)
{
    c_events_end_branch(program, mark, code.to);
    c_region_add(program, code, false);
}

/* The "do { ... } while (0)" of a macro is a plain block. */
static size_t scan_do(struct c_program *program, struct c_range rest, struct c_scope scope)
{
    const struct c_event *mark = program->last_event;
    size_t end = scan_statement(program, from_on(rest, rest.from + 1), scope);
    bool is_plain = c_is(program, end + 2, "0") && c_is(program, end + 3, ")");
    c_spend(program, end - rest.from);
    for (size_t at = rest.from; at < end; at++)
        is_plain &= !c_is_among(program, at, " break continue ");
    if (starts_clause(program, end, " while ")) {
        c_scan_effects(program, c_inside(program, end + 1), scope);
        end = c_skip(program, end + 1);
    }
    if (!is_plain)
        end_loop(program, mark, (struct c_range){rest.from, end});
    return end + c_is(program, end, ";");
}

/* What lies between a goto and its label may be skipped, or repeated. */
static void note_jump(struct c_program *program, size_t name, bool is_label, struct c_scope scope)
{
    struct c_jump *jump = &c_token(program, name)->word->jump;
    if (name >= jump->function_end)
        *jump = (struct c_jump){program->last_event, .function_end = scope.function_end};
    if (is_label && jump->has_goto)
        c_events_end_branch(program, jump->last_event, name);
    if (!is_label && jump->has_label)
        c_region_add(program, (struct c_range){jump->label, name}, false);
    jump->label = is_label ? name : jump->label;
    jump->has_label |= is_label;
    jump->has_goto |= !is_label;
}

/* A brace belongs to an expression after '=', or after the type of a compound literal. */
static bool opens_block(struct c_program *program, size_t before, size_t brace)
{
    bool follows_type = c_is(program, before, "(") && c_starts_type(program, before + 1) &&
                        (!c_is_name(program, before - 1) || c_is(program, before - 1, "return"));
    follows_type |= c_is(program, before, "(") && c_is_among(program, before - 1, " = & ");
    return c_is(program, brace, "{") && !follows_type && !c_is(program, before, "=");
}

/* Braces alone are a struct only if they hold a value for each of its fields. */
static bool is_bare_struct(struct c_program *program, size_t brace)
{
    struct c_range inside = c_inside(program, brace);
    size_t values = 0;
    if (c_starts_with_field(program, brace))
        return true;
    if (c_find(program, inside, " ; = : ") < inside.to)
        return false;
    for (; inside.from < inside.to; inside.from = c_find(program, inside, " , ") + 1)
        values++;
    for (unsigned digic = DIGIC_OLDEST; digic <= DIGIC_NEWEST; digic++) {
        size_t fields = 0;
        while (generation_of(digic)->struct_fields[fields])
            fields++;
        if (fields == values)
            return true;
    }
    return false;
}

/* Such as "TASK_LOOP {" or "FOR_EACH(x) info.xb += 2;", with a macro from a header. */
static bool heads_loop(struct c_program *program, size_t at, struct c_scope scope)
{
    if (!c_is_name(program, at) || c_is(program, at, "return"))
        return false;
    if (!c_is(program, at + 1, "("))
        return c_is(program, at + 1, "{") && !is_bare_struct(program, at + 1);
    return c_is_name(program, c_skip(program, at + 1)) &&
           (scope.is_in_function || c_is_unknown_macro(program, at));
}

/* It also stops where a ';' is missing, as after a macro from a header or a line of prose. */
static size_t scan_expression(struct c_program *program, struct c_range rest, struct c_scope scope)
{
    const struct c_event *mark = program->last_event;
    bool is_loop = heads_loop(program, rest.from, scope);
    size_t before = rest.from, end = c_skip(program, before);
    while (end < rest.to && !c_is(program, end, ";") && !opens_block(program, before, end) &&
           !c_starts_type(program, end) && !starts_clause(program, end, " if for while switch ")) {
        before = end;
        end = c_skip(program, end);
    }
    end = min_size(end, rest.to);
    c_scan_effects(program, (struct c_range){rest.from, end}, scope);
    bool has_body = c_is(program, end, "{") && !c_starts_with_field(program, end);
    if (has_body && c_is(program, before, "(") && !scope.is_in_function)
        return c_scan_function(program, end); /* a macro makes it one */
    is_loop |= has_body && c_is(program, before, "(");
    if (has_body && is_loop) {
        c_scan_block(program, end, scope);
        end = c_skip(program, end);
    } else {
        end += c_is(program, end, ";");
    }
    if (is_loop)
        end_loop(program, mark, (struct c_range){rest.from, end});
    return end;
}

static size_t scan_any(struct c_program *program, struct c_range rest, struct c_scope scope)
{
    size_t at = rest.from;
    if (at >= rest.to)
        return at;
    if (c_is_among(program, at, " ; , } "))
        return at + 1;
    if (c_is(program, at, "{")) {
        if (is_bare_struct(program, at))
            c_scan_nameless(program, at, true, scope);
        else
            c_scan_block(program, at, scope);
        return c_skip(program, at);
    }
    if (starts_clause(program, at, " if "))
        return scan_if(program, rest, scope);
    if (starts_clause(program, at, " for while switch "))
        return scan_loop_or_switch(program, rest, scope);
    if (c_is(program, at, "else"))
        return scan_branch(program, from_on(rest, at + 1), scope);
    if (c_is(program, at, "do"))
        return scan_do(program, rest, scope);
    if (c_is(program, at + 1, ":") && c_is_field(program, at)) /* no label, but a stray field */
        c_event_add(program,
                    (struct c_event){C_EVENT_SET, c_symbol_used(program, at), .problem = ""}, at);
    if (c_is(program, at, "goto") || (c_is_name(program, at) && c_is(program, at + 1, ":"))) {
        bool is_label = c_is(program, at + 1, ":");
        note_jump(program, at + !is_label, is_label, scope);
        return is_label ? scan_statement(program, from_on(rest, at + 2), scope) : at + 2;
    }
    if (c_is_among(program, at, " asm __asm__ ") && c_is(program, at + 2, "(")) { /* volatile */
        c_scan_effects(program, c_inside(program, at + 2), scope);
        return c_skip(program, at + 2);
    }
    return c_starts_declaration(program, at) ? c_scan_declaration(program, rest, scope)
                                             : scan_expression(program, rest, scope);
}

static size_t scan_statement(struct c_program *program, struct c_range rest, struct c_scope scope)
{
    c_descend(program, c_token(program, rest.from)->line);
    size_t end = scan_any(program, rest, scope);
    program->depth--;
    return end;
}

void c_scan(struct c_program *program)
{
    size_t count = program->tokens.count;
    program->edmac_info =
        c_record_of_tag(program, c_intern(program, "edmac_info", strlen("edmac_info")));
    scan_statements(program, (struct c_range){0, count}, (struct c_scope){count, false, 0, count});
    program->is_scanned = true;
}
