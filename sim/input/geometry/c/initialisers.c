/* Scans an initialiser in braces, as the assignments that it stands for. */
#include <inttypes.h>
#include <strings.h>

#include "models/edmac/generation.h"
#include "models/min_max.h"
#include "sim/input/geometry/c/scan.h"
#include "sim/input/geometry/c/symbols.h"
#include "sim/input/geometry/c/values.h"
#include "sim/input/geometry/field_list.h"

/* One pair of braces. */
struct list {
    struct c_program *program;
    struct c_event whole;
    struct c_scope scope;
    size_t brace;
    unsigned dimensions; /* of the array that they hold, or 0 */
    bool is_geometry;
    int64_t position; /* of the next value */
    bool is_position_lost;
};

bool c_is_field(const struct c_program *program, size_t at)
{
    enum field field;
    return field_find(c_token(program, at)->word->text, &field);
}

bool c_starts_with_field(struct c_program *program, size_t brace)
{
    return c_is(program, brace + 1, ".") && c_is_field(program, brace + 2) &&
           c_is(program, brace + 3, "=");
}

static const char *const *struct_fields(const struct list *list)
{
    return generation_of(list->program->reading->digic)->struct_fields;
}

static int64_t field_count(const char *const *fields)
{
    int64_t count = 0;
    while (fields[count])
        count++;
    return count;
}

static void move_to_field(struct list *list, const char *name)
{
    const char *const *fields = struct_fields(list);
    for (list->position = 0; fields[list->position]; list->position++)
        if (strcasecmp(fields[list->position], name) == 0)
            break;
    list->is_position_lost = false;
}

static const char *take_index(struct list *list, size_t bracket, bool is_first)
{
    struct c_range index = c_inside(list->program, bracket);
    int64_t number = 0;
    c_scan_effects(list->program, index, list->scope);
    bool is_known = c_evaluate_quietly(list->program, index, index.to, &number) && number >= 0 &&
                    number <= INT32_MAX;
    if (is_first) {
        list->position = is_known ? number : 0;
        list->is_position_lost = !is_known;
    }
    return is_known ? c_format(list->program, "[%" PRId64 "]", number)
                    : c_format(list->program, "[?%zu]", bracket);
}

/* Takes ".a[1].b =", or GNU's "xb:", and gives it as a path; NULL if there is none. */
static const char *take_designator(struct list *list, struct c_range *item)
{
    struct c_program *program = list->program;
    const char *path = "";
    size_t at = item->from;
    bool is_bare =
        list->is_geometry && c_is_name(program, at) && c_is_among(program, at + 1, " : = ");
    while (at < item->to) {
        size_t name = at + c_is(program, at, ".");
        if (c_is(program, at, "[")) {
            path = c_format(program, "%s%s", path, take_index(list, at, at == item->from));
            at = c_skip(program, at);
        } else if ((name > at || (is_bare && at == item->from)) && c_is_name(program, name)) {
            path = c_format(program, "%s.%s", path, c_token(program, name)->word->text);
            if (list->is_geometry)
                move_to_field(list, c_token(program, name)->word->text);
            at = name + 1;
        } else {
            break;
        }
    }
    if (at == item->from || at >= item->to || !c_is_among(program, at, " = : "))
        return NULL;
    item->from = at + 1;
    return path;
}

static const char *too_many_values(struct list *list)
{
    int64_t own = field_count(struct_fields(list));
    for (unsigned digic = DIGIC_OLDEST; digic <= DIGIC_NEWEST; digic++)
        if (field_count(generation_of(digic)->struct_fields) > own)
            return c_format(list->program,
                            "this value comes after the last of the %" PRId64 " fields; if the "
                            "struct is for DIGIC %u, add --camera %s",
                            own, digic, generation_of(digic)->usual_camera);
    return "this value comes after the last field";
}

/* Whether the text leaves the struct to its header, or defines it as the camera has it. */
static bool has_usual_order(const struct list *list)
{
    const char *const *fields = struct_fields(list);
    const struct c_symbol *last = list->program->edmac_info->members;
    for (const struct c_symbol *from = last; from; from = from->outer) {
        int64_t left = field_count(fields);
        c_spend(list->program, 1);
        for (const struct c_symbol *member = from;
             member && left > 0 && strcmp(member->word->text, fields[left - 1]) == 0;
             member = member->outer)
            left--;
        if (left == 0)
            return true;
    }
    return !last;
}

/* Where a value without a designator goes. */
static const char *path_by_position(struct list *list, struct c_event *event, size_t item)
{
    if (!list->is_geometry) {
        if (list->dimensions > 0 && !list->is_position_lost)
            return c_format(list->program, "[%" PRId64 "]", list->position);
        return c_format(list->program, list->dimensions ? "[?%zu]" : ".?%zu", item);
    }
    if (list->is_position_lost)
        event->problem = "a value before this one depends on an #if; give the fields their names";
    if (!has_usual_order(list) && (list->position > 0 || !c_is(list->program, item, "0")))
        event->problem =
            "the text's own struct edmac_info has another order; give the fields their names";
    if (list->position < field_count(struct_fields(list)))
        return c_format(list->program, ".%s", struct_fields(list)[list->position]);
    event->problem = too_many_values(list);
    return "";
}

/* Numbers in a table are not followed. In a struct, they may be the fields of a geometry within. */
static void note_unplaced_value(struct list *list, struct c_range item)
{
    struct c_program *program = list->program;
    const struct c_symbol *symbol = list->whole.symbol;
    bool is_noted = symbol->last_event && symbol->last_event->kind == C_EVENT_ESCAPE;
    if (symbol->type.kind == C_OTHER && !is_noted && !c_is(program, item.from, "0"))
        c_event_add(program,
                    (struct c_event){C_EVENT_ESCAPE, list->whole.symbol, list->whole.target,
                                     .at = list->brace},
                    item.from);
}

/* What is wrong with the text of a field's value, where the evaluator would name another cause. */
static const char *slip_in(struct c_program *program, struct c_range value)
{
    size_t sign = c_find(program, value, " = ");
    if (c_is(program, value.from, ".") && c_is(program, value.from + 1, "."))
        return "'...' stands for text that was left out; paste all the fields";
    if (sign < value.to && c_is(program, sign - 2, ".") &&
        c_token(program, sign - 2)->follows_space)
        return c_format(program, "a comma is missing before .%s",
                        c_token(program, sign - 1)->word->text);
    return NULL;
}

static void scan_list(struct list *list);

/* Leaves `item` as the value, without its designator. */
static void scan_item(struct list *list, struct c_range *item)
{
    struct c_program *program = list->program;
    struct c_event event = list->whole;
    size_t start = item->from;
    const char *path = take_designator(list, item);
    bool holds_geometries =
        event.symbol->record == program->edmac_info && !event.symbol->is_pointer;
    bool is_braced = c_is(program, item->from, "{") && c_skip(program, item->from) >= item->to;
    if (!path && !is_braced && !list->is_geometry && !holds_geometries) {
        note_unplaced_value(list, *item);
        return;
    }

    unsigned indexes = path ? 0 : 1;
    for (const char *at = path; at && (at = strchr(at, '[')); at++)
        indexes++;
    event.suffix = c_format(program, "%s%s", event.suffix,
                            path ? path : path_by_position(list, &event, start));
    if (is_braced && !list->is_geometry) {
        unsigned dimensions = list->dimensions - min_u32(indexes, list->dimensions);
        scan_list(&(struct list){program, event, list->scope, item->from, dimensions});
    } else if (list->is_geometry) {
        const char *slip = slip_in(program, *item);
        event.problem = slip ? slip : event.problem;
        event.value = *item;
        event.at = item->to;
        event.brace = list->brace + 1;
        c_event_add(program, event, start);
        item->to = slip ? item->from : item->to;
    } else {
        if (!path && holds_geometries && !c_is(program, item->from, "(") &&
            !c_is_name(program, item->from))
            event.problem = "give each element of the array its own braces";
        c_scan_assignment(program, event, *item, list->scope);
    }
}

static bool is_geometry(const struct list *list)
{
    const struct c_symbol *symbol = list->whole.symbol;
    bool is_whole = !*list->whole.suffix && list->whole.target.to - list->whole.target.from <= 1;
    if (symbol->record == list->program->edmac_info)
        return list->dimensions == 0;
    return c_starts_with_field(list->program, list->brace) && !(is_whole && symbol->record);
}

static void scan_list(struct list *list)
{
    struct c_program *program = list->program;
    struct c_range rest = c_inside(program, list->brace);
    c_descend(program, c_token(program, list->brace)->line);
    c_token(program, list->brace)->is_scanned = true;
    list->is_geometry = is_geometry(list);
    if (list->is_geometry) {
        struct c_event clear = list->whole;
        clear.kind = C_EVENT_CLEAR;
        clear.at = list->brace;
        clear.brace = list->brace + 1;
        if (rest.to == program->tokens.count)
            clear.problem = "the closing '}' is missing; is the text cut off?";
        c_event_add(program, clear, list->brace);
    }
    for (size_t end; rest.from < rest.to; rest.from = end + 1, list->position++) {
        end = c_find(program, rest, " , ");
        struct c_range item = {rest.from, end};
        scan_item(list, &item);
        c_scan_effects(program, item, list->scope);
        list->is_position_lost |=
            c_token(program, rest.from)->arm != c_token(program, list->brace)->arm;
    }
    program->depth--;
}

void c_scan_initialiser(struct c_program *program, const struct c_event *whole, size_t brace,
                        struct c_scope scope)
{
    struct list list = {program, *whole, scope, brace};
    if (!whole->suffix) {
        list.whole.suffix = "";
        list.dimensions = whole->is_declaration ? whole->symbol->dimensions : 0;
    }
    scan_list(&list);
}

struct c_symbol *c_scan_nameless(struct c_program *program, size_t brace, bool is_edmac_info,
                                 struct c_scope scope)
{
    struct c_symbol *symbol = c_allocate(program, sizeof(*symbol));
    *symbol = (struct c_symbol){c_intern(program, "", 0), .at = brace, .scope_end = scope.end,
                                .record = is_edmac_info ? program->edmac_info : NULL,
                                .line = c_token(program, brace)->line};
    c_scan_initialiser(program, &(struct c_event){C_EVENT_SET, symbol, .is_declaration = true},
                       brace, scope);
    return symbol;
}
