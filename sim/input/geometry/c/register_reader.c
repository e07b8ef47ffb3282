/* Evaluates a program's register writes, and hands those of one channel on. */
#include "sim/input/geometry/c/register_reader.h"

#include "models/edmac/routing.h"
#include "models/min_max.h"
#include "sim/base/remarks.h"
#include "sim/base/text/slips.h"
#include "sim/input/geometry/c/given_names.h"
#include "sim/input/geometry/c/register_mentions.h"
#include "sim/input/geometry/c/values.h"
#include "sim/input/geometry/register_words.h"

struct reader {
    struct c_program *program;
    const struct c_event *picked;
    struct register_words words;
    const struct c_event *surest; /* the write of the geometry that is least deep in branches */
    uint32_t surest_address;
    bool is_incomplete; /* for want of a name */
};

static const struct c_event *next_write(const struct c_program *program,
                                        const struct c_event *event)
{
    event = event ? event->next : program->events;
    while (event && event->kind != C_EVENT_REGISTER)
        event = event->next;
    return event;
}

const struct c_event *c_register_write_on(const struct c_program *program, unsigned line)
{
    const struct c_event *event = next_write(program, NULL);
    while (event && line && event->line != line)
        event = next_write(program, event);
    return event;
}

/* A word that lacks a name is 0, and the reader is then incomplete. */
static bool read_word(struct reader *reader, const struct c_event *event, struct c_range range,
                      bool may_lack_0x, uint32_t *word, struct error *error)
{
    struct c_value value;
    size_t mark = remarks_mark();
    *word = 0;
    if (!c_evaluate(reader->program, range, (struct c_view){event->at}, &value, error))
        return false;
    reader->is_incomplete |= value.is_unknown;
    if (value.is_unknown)
        return true;
    if (may_lack_0x)
        slips_check_hex(&value);
    remarks_place(mark, "line %u", event->line);
    int64_t exact =
        reading_checked_value(&value, c_format(reader->program, "line %u", event->line));
    *word = (uint32_t)exact;
    return (exact >= INT32_MIN && exact <= UINT32_MAX) ||
           error_set(error, "the value has more than 32 bits");
}

static size_t reach_of(const struct c_event *event)
{
    return min_size(event->holds_until, event->arm ? event->arm->range.to : C_FOREVER);
}

/* Whether an event happens whenever `other` does. */
static bool goes_with(const struct c_event *event, const struct c_event *other)
{
    if (event->at <= other->at)
        return event == other || c_event_reaches(event, other->at);
    return reach_of(event) >= reach_of(other) && event->at < reach_of(other);
}

/* With a picked line, the writes in other branches and functions are another transfer's. */
static bool is_wanted(const struct reader *reader, const struct c_event *event)
{
    const struct c_event *picked = reader->picked;
    return !picked || event == picked || c_event_reaches(event, picked->at) ||
           c_event_reaches(picked, event->at);
}

static bool claim(struct reader *reader, const struct c_event *event, struct error *error)
{
    unsigned digic = reader->program->reading->digic;
    uint32_t address;
    if (!read_word(reader, event, event->target, false, &address, error))
        return false;
    if (!register_check_generation(address, digic, error))
        return false;
    if (reader->picked && !reader->words.base)
        reader->words.base = address - address % CHANNEL_BLOCK_BYTES;
    if (!register_holds_geometry(register_at(address, digic)))
        return true;
    if (reader->words.base && address - reader->words.base >= CHANNEL_BLOCK_BYTES)
        return reader->picked ||
               error_set(
                   error,
                   "this is a second channel, and so more than one geometry; paste only one, or "
                   "pick one by a line, as in @FILE:%u",
                   event->line);
    if (!reader->picked && (!reader->surest || reach_of(event) > reach_of(reader->surest))) {
        reader->surest = event;
        reader->surest_address = address;
    }
    return register_words_claim(&reader->words, address, digic, error);
}

/* Starting and routing the channel belong beside its geometry. Anything else may be a slip. */
static void remark_on_other_address(const struct reader *reader, uint32_t address, unsigned line)
{
    struct routing routing;
    unsigned oldest, newest;
    uint32_t ignored;
    routing_init(&routing);
    bool is_expected =
        address - reader->words.base < CHANNEL_BLOCK_BYTES
            ? address % 4 == 0
            : routing_read(&routing, address, &ignored) ||
                  (reader->picked && generations_at_address(address, &oldest, &newest));
    if (!is_expected)
        remark("ignored",
               "line %u: 0x%08X is no register of this channel, so the write is left out", line,
               address);
}

static bool refuse_second_value(const struct register_place *place, struct error *error)
{
    return error_set(error,
                     "%s gets more than one value; paste the writes of one transfer, or pick a "
                     "branch by a line, as in @FILE:LINE",
                     place->name);
}

static void remark_on_branch(const struct c_event *event, const struct register_place *place)
{
    remark("branch", "line %u: this write to %s depends on a branch, so it is not counted",
           event->line, place->name);
}

static bool put(struct reader *reader, const struct c_event *event, struct error *error)
{
    unsigned digic = reader->program->reading->digic;
    uint32_t address, word;
    if (!read_word(reader, event, event->target, false, &address, error))
        return false;
    const struct register_place *place = register_at(address, digic);
    if (!place || address - place->offset != reader->words.base) {
        remark_on_other_address(reader, address, event->line);
        return true;
    }
    if (!goes_with(event, reader->surest)) {
        remark_on_branch(event, place);
        return address != reader->surest_address || reader->picked ||
               refuse_second_value(place, error);
    }
    if (event->problem)
        return error_set(error, "%s", event->problem);
    if (!read_word(reader, event, event->value, place->holds < EDMAC_OFF1B, &word, error))
        return false;
    size_t mark = remarks_mark();
    bool is_put = reader->is_incomplete ||
                  register_words_put(&reader->words, address, word, true, digic, error);
    remarks_place(mark, "line %u", event->line);
    return is_put || (register_holds_geometry(place) && refuse_second_value(place, error));
}

/* A write in another branch still counts on a camera if it runs, and no later write undoes it. */
static void remark_on_other_branches(const struct reader *reader)
{
    struct c_program *program = reader->program;
    for (const struct c_event *event = NULL; (event = next_write(program, event));) {
        int64_t address;
        if (is_wanted(reader, event) || event->at > reader->picked->at ||
            c_function_at(program, event->at) != c_function_at(program, reader->picked->at) ||
            !c_evaluate_quietly(program, event->target, event->at, &address))
            continue;
        const struct register_place *place =
            register_at((uint32_t)address, program->reading->digic);
        if (register_holds_geometry(place) &&
            (uint32_t)address - place->offset == reader->words.base &&
            !(reader->words.seen >> place->holds / 4 & 1))
            remark_on_branch(event, place);
    }
}

static bool for_each_write(struct reader *reader,
                           bool (*visit)(struct reader *, const struct c_event *, struct error *),
                           struct error *error)
{
    for (const struct c_event *event = NULL; (event = next_write(reader->program, event));)
        if (is_wanted(reader, event) && !visit(reader, event, error))
            return error_at(error, "line %u", event->line);
    return true;
}

bool c_read_registers(struct c_program *program, const struct c_event *picked, struct error *error)
{
    struct reader reader = {program, picked, .surest = picked};
    if ((picked && !claim(&reader, picked, error)) || !for_each_write(&reader, claim, error))
        return false;
    if (reader.is_incomplete) {
        /* Which values are needed is not known yet, so all their names are asked for too. */
        for (const struct c_event *event = NULL; (event = next_write(program, event));)
            if (is_wanted(&reader, event))
                read_word(&reader, event, event->value, false, &(uint32_t){0}, error);
        return true;
    }
    if (!reader.surest)
        return error_set(error, "no write is to a register that holds a geometry, such as yb|xb");
    if (!for_each_write(&reader, put, error))
        return false;
    c_remark_on_given_names(program);
    if (picked)
        remark_on_other_branches(&reader);
    c_remark_on_register_mentions(program, reader.words.base);
    register_words_finish(&reader.words, program->reading);
    return true;
}

void c_remark_on_registers(struct c_program *program)
{
    for (const struct c_event *event = NULL; (event = next_write(program, event));) {
        int64_t address;
        if (c_evaluate_quietly(program, event->target, event->at, &address) &&
            register_holds_geometry(register_at((uint32_t)address, program->reading->digic))) {
            remark("ignored",
                   "line %u: this write to a channel's register is not counted, since the geometry "
                   "comes from a struct. To read the writes instead, pick that line",
                   event->line);
            return;
        }
    }
}
