/* Tells a call that clears a whole struct from one whose size may be less, as sizeof(pointer) is.
 */
#include "sim/input/geometry/c/clearing.h"

#include "sim/input/geometry/c/symbols.h"

static struct c_range unwrapped(const struct c_program *program, struct c_range range)
{
    while (c_is(program, range.from, "(") && c_skip(program, range.from) == range.to)
        range = c_inside(program, range.from);
    return range;
}

static const char *spelling(struct c_program *program, struct c_range range)
{
    range = unwrapped(program, range);
    return c_spell(program, c_token(program, range.from), range.to - range.from);
}

/* What "struct tag" or a typedef stands for, or NULL. */
static const struct c_record *record_named(struct c_program *program, struct c_range type)
{
    if (type.to - type.from == 2 && c_is(program, type.from, "struct"))
        return c_record_of_tag(program, c_token(program, type.from + 1)->word);
    const struct c_symbol *symbol = c_symbol_visible(program, type.from);
    bool is_plain = type.to - type.from == 1 && symbol && symbol->is_typedef &&
                    !symbol->is_pointer && !symbol->dimensions;
    return is_plain ? symbol->record : NULL;
}

static bool measures_all(struct c_program *program, struct c_range operand,
                         const struct c_event *argument, bool is_address)
{
    const struct c_symbol *symbol = argument->symbol;
    const char *target = spelling(program, argument->target);
    bool is_array = symbol->dimensions && !strchr(target, '[');
    bool is_member = strchr(target, '.') || strstr(target, "->");
    const struct c_record *record = record_named(program, operand);
    if (record)
        return !is_array &&
               record == (is_member || !symbol->is_declared ? program->edmac_info : symbol->record);
    bool is_pointee = c_is(program, operand.from, "*");
    operand.from += is_pointee;
    if (strcmp(spelling(program, operand), target) != 0)
        return false;
    return is_pointee ? !is_address && !is_array
                      : is_address || (is_array && !symbol->is_parameter);
}

bool c_clears(struct c_program *program, size_t callee, const struct c_event *argument,
              bool is_address)
{
    struct c_range size = {argument->target.to + 1, c_inside(program, callee + 1).to};
    if (!c_is(program, argument->target.to, ","))
        return false;
    if (c_is(program, callee, "memset") && c_is_among(program, size.from, " 0 0x0 0x00 "))
        size.from += 2;
    else if (!c_is_among(program, callee, " bzero bzero32 "))
        return false;
    return size.from < size.to && c_is(program, size.from++, "sizeof") &&
           measures_all(program, unwrapped(program, size), argument, is_address);
}
