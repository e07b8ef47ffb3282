/* Finds the writes to registers, in each way that firmware spells them. */
#include "sim/input/geometry/c/scan.h"
#include "sim/input/geometry/c/symbols.h"

static void add_register(struct c_program *program, struct c_range address, struct c_range value,
                         const char *problem)
{
    c_event_add(program,
                (struct c_event){C_EVENT_REGISTER, NULL, address, value, .problem = problem,
                                 .at = value.to},
                address.from);
}

/* "address, value", or many such pairs. */
static void note_register_pairs(struct c_program *program, struct c_range list)
{
    while (list.from < list.to && !c_is_among(program, list.from, " 0xFFFFFFFF 0xffffffff ")) {
        size_t comma = c_find(program, list, " , ");
        struct c_range value =
            comma < list.to ? c_value_after(program, comma) : (struct c_range){comma, comma};
        add_register(program, (struct c_range){list.from, comma}, value, NULL);
        list.from = value.to + 1;
    }
}

/* If the address is assigned to, perhaps after some closing parentheses. */
static void note_store(struct c_program *program, struct c_range address, const char *problem)
{
    size_t sign = address.to;
    while (sign < address.to + 2 && c_is(program, sign, ")"))
        sign++;
    if (c_is(program, sign, "="))
        add_register(program, address, c_value_after(program, sign), problem);
    else if (c_is_among(program, sign, " " C_UPDATE_SIGNS))
        add_register(program, address, c_value_after(program, sign),
                     "the register's old value is not known; write its whole new value");
}

static struct c_range operand_at(const struct c_program *program, size_t at)
{
    return (struct c_range){at, c_skip(program, at)};
}

/* "*(volatile uint32_t *)" or "*((volatile uint32_t *)" */
static bool dereferences(const struct c_program *program, size_t cast)
{
    return c_is(program, c_skip(program, cast) - 2, "*") &&
           c_is(program, cast - 1 - c_is(program, cast - 1, "("), "*");
}

static const char *problem_of_cast(struct c_program *program, size_t cast)
{
    struct c_range type = c_inside(program, cast);
    size_t word =
        c_find(program, type, " char short int8_t uint8_t int16_t uint16_t int64_t uint64_t ");
    return word < type.to ? "this write is not of 32 bits; write the whole register" : NULL;
}

void c_scan_register_writes(struct c_program *program, size_t at)
{
    if (c_is_among(program, at, " EngDrvOut _EngDrvOut EngDrvOutLV "))
        note_register_pairs(program, c_inside(program, at + 1));
    else if (c_is(program, at, "engio_write") && c_is(program, c_skip(program, at + 2), "{"))
        note_register_pairs(program, c_inside(program, c_skip(program, at + 2)));
    else if (c_is(program, at, "MEM"))
        note_store(program, operand_at(program, at + 1), NULL);
    else if (c_is(program, at, "(") && dereferences(program, at))
        note_store(program, operand_at(program, c_skip(program, at)), problem_of_cast(program, at));
}
