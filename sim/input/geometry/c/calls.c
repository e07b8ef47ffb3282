/* Reads the channel, the address and the flags from the calls that name a struct. */
#include "sim/input/geometry/c/calls.h"

#include "sim/base/remarks.h"
#include "sim/base/text/slips.h"

enum argument {
    ARGUMENT_CHANNEL,
    ARGUMENT_ADDRESS,
    ARGUMENT_STRUCT,
    ARGUMENT_FLAGS,
};

struct known_word {
    bool is_known;
    uint32_t word;
    struct excerpt unknown; /* its text, if it has no value */
};

static struct known_word read_argument(struct c_program *program, const struct c_event *call,
                                       enum argument argument)
{
    struct c_range range = call->value;
    struct c_value value;
    for (enum argument before = 0; before < argument && range.from < range.to; before++)
        range.from = c_find(program, range, " , ") + 1;
    if (range.from >= range.to)
        return (struct known_word){0};
    range.to = c_find(program, range, " , ");
    if (!c_evaluate_optional(program, range, (struct c_view){call->at}, &value))
        return (struct known_word){
            .unknown =
                excerpt_of(c_spell(program, c_token(program, range.from), range.to - range.from))};

    const char *place = c_format(program, "line %u", call->line);
    size_t mark = remarks_mark();
    slips_check_hex(&value);
    remarks_place(mark, "%s", place);
    return (struct known_word){true, (uint32_t)reading_checked_value(&value, place)};
}

static struct known_word read_direction(struct c_program *program, const struct c_event *call)
{
    struct known_word channel = read_argument(program, call, ARGUMENT_CHANNEL);
    enum direction direction = direction_of_channel(channel.word, program->reading->digic);
    return (struct known_word){channel.is_known && direction != DIRECTION_UNKNOWN, direction};
}

/* Gives whether a known value was lost. */
static bool keep_if_same(struct known_word *kept, struct known_word other)
{
    bool is_same = kept->is_known && other.is_known && kept->word == other.word;
    bool is_lost = !is_same && (kept->is_known || other.is_known);
    kept->is_known = is_same;
    return is_lost;
}

void c_read_calls(struct c_program *program, const struct c_choice *choice)
{
    const struct c_event *first = c_choice_next_call(program, choice, NULL), *call = first;
    if (!first)
        return;
    struct known_word direction = read_direction(program, first);
    struct known_word address = read_argument(program, first, ARGUMENT_ADDRESS);
    struct known_word flags = read_argument(program, first, ARGUMENT_FLAGS);
    unsigned rival_line = 0;
    while ((call = c_choice_next_call(program, choice, call))) {
        bool is_lost = keep_if_same(&direction, read_direction(program, call));
        is_lost |= keep_if_same(&address, read_argument(program, call, ARGUMENT_ADDRESS));
        is_lost |= keep_if_same(&flags, read_argument(program, call, ARGUMENT_FLAGS));
        rival_line = is_lost && !rival_line ? call->line : rival_line;
    }
    if (rival_line)
        remark("ignored",
               "the calls of SetEDmac() on lines %u and %u differ, so only what they share is "
               "used. Pick one by its line, as in @FILE:%u",
               first->line, rival_line, first->line);

    program->reading->pasted = (struct pasted_values){
        .has_address = address.is_known,
        .address = address.word,
        .direction = direction.is_known ? (enum direction)direction.word : DIRECTION_UNKNOWN,
        .call_line = first->line,
        .unknown_address = address.unknown,
        .unknown_flags = flags.unknown,
    };
    if (flags.is_known)
        reading_take_flags(program->reading, flags.word);
}
