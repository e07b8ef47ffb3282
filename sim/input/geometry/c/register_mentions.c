/* Warns of code that may write a register in a way that is not followed, such as regs[6] = 4. */
#include "sim/input/geometry/c/register_mentions.h"

#include <stdlib.h>

#include "sim/base/remarks.h"
#include "sim/input/geometry/c/values.h"
#include "sim/input/geometry/register_words.h"

/* What a token is part of. */
struct role {
    bool is_followed;
    struct c_symbol *variable; /* whose value it gives; or NULL */
};

static struct role *find_roles(struct c_program *program)
{
    struct role *roles = c_allocate(program, program->tokens.count * sizeof(*roles));
    for (const struct c_event *event = program->events; event; event = event->next) {
        struct c_range target = event->target, value = event->value;
        bool sets_variable = event->kind == C_EVENT_SET && target.to - target.from == 1;
        if (!sets_variable && event->kind != C_EVENT_REGISTER)
            continue;
        c_spend(program, target.to - target.from + value.to - value.from);
        for (size_t at = target.from; at < target.to && at < program->tokens.count; at++)
            roles[at].is_followed = true;
        for (size_t at = value.from; at < value.to && at < program->tokens.count; at++)
            roles[at].variable = event->symbol;
    }
    return roles;
}

static bool is_mention(const struct c_token *token, uint32_t base)
{
    if (token->word->is_name)
        return token->symbol && token->symbol->holds_register;
    return strtoull(token->word->text, NULL, 0) - base < CHANNEL_BLOCK_BYTES;
}

/* Such as REG(BASE + 0x18) = 4, with a macro or a function from a header. */
static bool is_unknown_writer(struct c_program *program, size_t at, uint32_t base)
{
    if (!c_is_name(program, at) || !c_is(program, at + 1, "(") ||
        c_is_among(program, at, " EngDrvOut _EngDrvOut EngDrvOutLV "))
        return false;
    struct c_range first = c_inside(program, at + 1);
    int64_t address;
    first.to = c_find(program, first, " , ");
    return c_evaluate_quietly(program, first, at, &address) &&
           (uint32_t)address - base < CHANNEL_BLOCK_BYTES;
}

void c_remark_on_register_mentions(struct c_program *program, uint32_t base)
{
    const struct role *roles = find_roles(program);
    for (size_t at = 0; at < program->tokens.count; at++) {
        const struct c_token *token = c_token(program, at);
        if (c_is_among(program, at, " MEM shamem_read ")) {
            at = c_skip(program, at + 1) - 1;
        } else if (is_unknown_writer(program, at, base)) {
            remark("ignored",
                   "line %u: %s() is not known, so it is left out. If it writes, use EngDrvOut()",
                   token->line, token->word->text);
            at = c_skip(program, at + 1) - 1;
        } else if (!roles[at].is_followed && is_mention(token, base)) {
            if (roles[at].variable)
                roles[at].variable->holds_register = true;
            else
                remark(
                    "ignored",
                    "line %u: this use of the channel's registers is not followed, so it is left "
                    "out. If it writes, use EngDrvOut()",
                    token->line);
        }
    }
}
