/* Scans declarations: of variables, parameters, typedefs, members and enumerators. */
#include "models/min_max.h"
#include "sim/input/geometry/c/scan.h"
#include "sim/input/geometry/c/symbols.h"

#define STORAGE_WORDS   " static extern typedef inline register auto "
#define ATTRIBUTE_WORDS " __attribute__ __attribute asm __asm__ _Alignas "
#define NO_NAME         SIZE_MAX

struct declaration {
    struct c_program *program;
    struct c_range rest;
    struct c_scope scope;
    struct c_record *owner; /* whose members these are; else NULL */
    bool is_parameter;
    struct c_symbol base; /* what the words before the first name say */
};

static size_t scan_declaration(struct declaration *declaration);

static const struct c_symbol *typedef_at(struct c_program *program, size_t at)
{
    const struct c_symbol *symbol = c_symbol_visible(program, at);
    return symbol && symbol->is_typedef ? symbol : NULL;
}

bool c_starts_type(struct c_program *program, size_t at)
{
    struct c_type_words words = {0};
    return c_is_name(program, at) && !c_is_among(program, at - 1, " . -> ") &&
           (c_type_add_word(&words, c_token(program, at)->word->text) ||
            c_is_among(program, at, STORAGE_WORDS) || typedef_at(program, at));
}

/* A word that is followed by a name, or by "* name", is a type or a macro from a header. */
static bool is_unknown_type(const struct c_program *program, size_t at)
{
    size_t name = at + 1;
    while (name < at + 4 && c_is(program, name, "*"))
        name++;
    return c_is_name(program, at) && c_is_name(program, name) &&
           !c_is_among(program, at, " return sizeof ") &&
           !c_is_among(program, name, ATTRIBUTE_WORDS "if for while switch ") &&
           !c_is_among(program, name + 1, " . -> ");
}

bool c_starts_declaration(struct c_program *program, size_t at)
{
    return c_starts_type(program, at) || is_unknown_type(program, at);
}

static bool take_attribute(struct declaration *declaration)
{
    size_t *at = &declaration->rest.from;
    bool is_one = c_is_among(declaration->program, *at, ATTRIBUTE_WORDS) &&
                  c_is(declaration->program, *at + 1, "(");
    if (is_one)
        *at = c_skip(declaration->program, *at + 1);
    return is_one;
}

static void scan_enumerators(struct c_program *program, struct c_range list, struct c_scope scope)
{
    struct c_event next = {C_EVENT_SET, .is_declaration = true, .value = {list.from, list.from}};
    const struct c_arm *arm = c_token(program, list.from - 1)->arm;
    for (size_t end; list.from < list.to; list.from = end + 1, next.addend++) {
        end = c_find(program, list, " , ");
        if (c_is(program, list.from + 1, "=")) {
            next.value = (struct c_range){min_size(list.from + 2, end), end};
            next.addend = 0;
            next.problem = NULL;
            c_scan_effects(program, next.value, scope);
        } else if (list.from + 1 < end) {
            next.problem = "an enumerator is more than a name and a value";
        }
        if (c_is_name(program, list.from)) {
            next.symbol = c_symbol_declare(program, list.from,
                                           (struct c_symbol){.type = C_INT,
                                                             .is_enumerator = true,
                                                             .scope_start = scope.start,
                                                             .scope_end = scope.end});
            next.target = (struct c_range){list.from, list.from + 1};
            next.at = end;
            c_event_add(program, next, list.from);
        }
        if (c_token(program, list.from)->arm != arm)
            next.problem = "an enumerator before it depends on an #if";
    }
}

static void scan_members(struct declaration *outer, struct c_range list)
{
    c_descend(outer->program, c_token(outer->program, list.from)->line);
    while (list.from < list.to) {
        struct declaration member = {outer->program, list, outer->scope, outer->base.record};
        list.from = scan_declaration(&member);
    }
    outer->program->depth--;
}

/* What follows "struct", "union" or "enum". */
static void take_tag_and_body(struct declaration *declaration)
{
    struct c_program *program = declaration->program;
    size_t *at = &declaration->rest.from;
    bool is_enum = c_is(program, *at - 1, "enum"), is_union = c_is(program, *at - 1, "union");
    while (take_attribute(declaration))
        continue;
    bool has_tag = c_is_name(program, *at);
    if (!is_enum)
        declaration->base.record = has_tag ? c_record_of_tag(program, c_token(program, *at)->word)
                                           : c_allocate(program, sizeof(struct c_record));
    if (is_union)
        declaration->base.record->has_overlap = true;
    *at += has_tag;
    if (!c_is(program, *at, "{") || c_starts_with_field(program, *at))
        return;
    if (is_enum)
        scan_enumerators(program, c_inside(program, *at), declaration->scope);
    else
        scan_members(declaration, c_inside(program, *at));
    *at = c_skip(program, *at);
}

static bool take_specifier(struct declaration *declaration, struct c_type_words *words)
{
    struct c_program *program = declaration->program;
    struct c_symbol *base = &declaration->base;
    size_t at = declaration->rest.from;
    const struct c_symbol *named = words->has_type ? NULL : typedef_at(program, at);
    if (take_attribute(declaration))
        return true;
    if (base->is_typedef && words->has_type && c_is(program, at + 1, ";"))
        return false; /* the new name, even if it is a built-in one, as in "typedef int bool;" */
    if (c_is_among(program, at, STORAGE_WORDS)) {
        base->is_typedef |= c_is(program, at, "typedef");
        base->is_extern |= c_is(program, at, "extern");
        base->is_automatic &= !c_is_among(program, at, " static extern ");
    } else if (named) {
        c_type_add_typedef(words, named->type);
        base->record = named->record;
        base->is_pointer = named->is_pointer;
        base->dimensions = named->dimensions;
    } else if (!c_type_add_word(words, c_token(program, at)->word->text)) {
        if (!is_unknown_type(program, at))
            return false;
        if (c_is(program, at, "edmac_info"))
            base->record = program->edmac_info;
    }
    declaration->rest.from++;
    if (words->wants_tag)
        take_tag_and_body(declaration);
    words->wants_tag = false;
    return true;
}

static void take_specifiers(struct declaration *declaration)
{
    struct c_type_words words = {0};
    struct c_symbol *base = &declaration->base;
    *base = (struct c_symbol){.scope_start = declaration->scope.start,
                              .scope_end = declaration->scope.end,
                              .is_automatic = declaration->scope.is_in_function,
                              .is_parameter = declaration->is_parameter,
                              .line = c_token(declaration->program, declaration->rest.from)->line};
    while (declaration->rest.from < declaration->rest.to && take_specifier(declaration, &words))
        continue;
    base->type = words.has_type ? c_type_of_words(&words) : C_UNKNOWN;
}

/* "int (w) = 16;", which a macro may make. */
static bool is_enclosed_name(struct c_program *program, size_t at)
{
    return c_is(program, at, "(") && c_is_name(program, at + 1) && c_is(program, at + 2, ")") &&
           c_is_among(program, at + 3, " = , ; ) ") && !c_starts_type(program, at + 1);
}

/* Takes "* const name[2]", "(name)" or "(*name)", and gives the place of the name. */
static size_t take_declarator(struct declaration *declaration, struct c_symbol *symbol)
{
    struct c_program *program = declaration->program;
    size_t *at = &declaration->rest.from, name = NO_NAME;
    for (; c_is_among(program, *at, " * const volatile restrict __restrict "); ++*at) {
        if (c_is(program, *at, "*")) {
            symbol->type = c_type_pointer_to(symbol->type);
            symbol->is_pointer = true;
        }
    }
    if (c_is(program, *at, "(") && c_is(program, *at + 1, "*")) {
        name = c_is_name(program, *at + 2) ? *at + 2 : NO_NAME;
        symbol->type = (struct c_type){C_POINTER, 32, true};
        *at = c_skip(program, *at);
    } else if (is_enclosed_name(program, *at)) {
        name = *at + 1;
        *at = c_skip(program, *at);
    } else if (c_is_name(program, *at) && !c_is_among(program, *at + 1, " . -> ")) {
        name = (*at)++;
    }
    for (; c_is(program, *at, "["); *at = c_skip(program, *at)) {
        c_scan_effects(program, c_inside(program, *at), declaration->scope);
        symbol->dimensions++;
    }
    if (declaration->owner && c_is(program, *at, ":")) { /* a bit-field */
        symbol->type.kind = C_OTHER;
        *at = c_find(program, declaration->rest, " , ; ");
    }
    return name;
}

/* Past the "int w, h;" of "void copy(w, h) int w, h; {", as C was once written; or `rest.from`. */
static size_t past_old_parameters(struct c_program *program, size_t parameters, struct c_range rest)
{
    size_t at = rest.from;
    if (!c_is_name(program, parameters + 1) || c_starts_declaration(program, parameters + 1))
        return at;
    while (at < rest.to && c_starts_declaration(program, at))
        at = c_find(program, (struct c_range){at, rest.to}, " ; = ") + 1;
    return c_is(program, at - 1, ";") && c_is(program, at, "{") ? at : rest.from;
}

static size_t scan_function(struct c_program *program, size_t parameters, size_t brace)
{
    struct c_scope scope = {c_skip(program, brace) - 1, true, parameters + 1,
                            c_skip(program, brace)};
    bool is_old = c_is(program, brace - 1, ";");
    struct c_range list = is_old ? (struct c_range){c_skip(program, parameters), brace}
                                 : c_inside(program, parameters);
    c_descend(program, c_token(program, brace)->line);
    for (size_t end; list.from < list.to; list.from = end + 1) {
        end = c_find(program, list, is_old ? " ; " : " , ");
        scan_declaration(
            &(struct declaration){program, {list.from, end}, scope, .is_parameter = true});
    }
    program->depth--;
    return c_scan_function(program, brace);
}

/* Structs of one tag share a record, so a member that they disagree about has no known type. */
static void add_member(struct declaration *declaration, const struct c_word *word,
                       struct c_symbol model)
{
    struct c_symbol *member = c_allocate(declaration->program, sizeof(*member));
    *member = model;
    member->word = word;
    member->outer = declaration->owner->members;
    declaration->owner->members = member;
    for (const struct c_symbol *other = member->outer; other; other = other->outer) {
        c_spend(declaration->program, 1);
        if (other->word == word && !c_types_alike(other->type, member->type))
            member->type.kind = C_OTHER;
    }
}

/* Those of a struct or a union without a name. */
static void adopt_members(struct declaration *declaration, const struct c_record *inner)
{
    declaration->owner->has_overlap |= inner->has_overlap;
    for (const struct c_symbol *member = inner->members; member; member = member->outer)
        add_member(declaration, member->word, *member);
}

static void declare(struct declaration *declaration, size_t name, struct c_symbol model)
{
    struct c_program *program = declaration->program;
    struct c_range *rest = &declaration->rest;
    struct c_event event = {C_EVENT_SET,
                            c_symbol_declare(program, name, model),
                            {name, name + 1},
                            .is_declaration = true};
    if (!c_is(program, rest->from, "=") || rest->from >= rest->to) {
        event.symbol->has_bare_declaration = true;
        return;
    }
    rest->from++;
    size_t end = c_is(program, rest->from, "{") ? min_size(c_skip(program, rest->from), rest->to)
                                                : c_find(program, *rest, " , ; ");
    c_scan_assignment(program, event, (struct c_range){rest->from, end}, declaration->scope);
    c_scan_effects(program, (struct c_range){rest->from, end}, declaration->scope);
    rest->from = end;
}

/* Past a macro from a header, and its arguments; or `at`. */
static size_t past_macro(const struct c_program *program, size_t at)
{
    if (!c_is_name(program, at) || !c_is_unknown_macro(program, at))
        return at;
    return c_is(program, at + 1, "(") ? c_skip(program, at + 1) : at + 1;
}

/* Such as REQUIRES(lock) in "void REQUIRES(lock) copy(int w)". */
static void take_macro_before_name(struct declaration *declaration)
{
    struct c_program *program = declaration->program;
    size_t at = declaration->rest.from, name = past_macro(program, at);
    if (name > at + 1 && c_is_name(program, name) && !c_starts_declaration(program, name) &&
        !c_is_unknown_macro(program, name))
        declaration->rest.from = name;
}

/* False after the body of a function, which ends the declaration. */
static bool take_one_name(struct declaration *declaration)
{
    struct c_program *program = declaration->program;
    struct c_symbol symbol = declaration->base;
    take_macro_before_name(declaration);
    size_t *at = &declaration->rest.from, name = take_declarator(declaration, &symbol);
    size_t parameters = *at;
    bool is_function = c_is(program, parameters, "(");
    if (is_function)
        *at = c_skip(program, parameters);
    while (take_attribute(declaration))
        continue;
    if (is_function && !c_is_unknown_macro(program, name) &&
        c_is(program, past_macro(program, *at), "{"))
        *at = past_macro(program, *at);
    if (is_function)
        *at = past_old_parameters(program, parameters, declaration->rest);
    if (is_function && c_is(program, *at, "{") && *at < declaration->rest.to) {
        c_token(program, name)->word->is_function = name != NO_NAME;
        *at = scan_function(program, parameters, *at);
        return false;
    }
    if (name != NO_NAME && declaration->owner)
        add_member(declaration, c_token(program, name)->word, symbol);
    else if (declaration->owner && symbol.record && c_is(program, *at - 1, "}"))
        adopt_members(declaration, symbol.record);
    else if (name != NO_NAME && !is_function)
        declare(declaration, name, symbol);
    return true;
}

static size_t scan_declaration(struct declaration *declaration)
{
    struct c_program *program = declaration->program;
    struct c_range *rest = &declaration->rest;
    size_t start = rest->from;
    take_specifiers(declaration);
    while (rest->from < rest->to && take_one_name(declaration) && c_is(program, rest->from, ","))
        rest->from++;
    if (rest->from == start)
        return c_skip(program, start);
    return rest->from + c_is(program, rest->from, ";");
}

size_t c_scan_declaration(struct c_program *program, struct c_range rest, struct c_scope scope)
{
    return scan_declaration(&(struct declaration){program, rest, scope});
}
