/* The memory, the limits and the tokens of a program. */
#include "sim/input/geometry/c/program.h"

#include <ctype.h>
#include <stdalign.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "models/min_max.h"

#define WORD_BUCKETS 16384
#define BLOCK_BYTES  65536
#define MEMORY_STEP  32 /* bytes that count as one step, which bounds the memory too */

struct c_block {
    struct c_block *next;
    size_t used, size;
    alignas(max_align_t) char bytes[];
};

void c_give_up(struct c_program *program, unsigned line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(program->error->message, sizeof(program->error->message), format, arguments);
    va_end(arguments);
    if (line)
        error_prepend(program->error, "line %u", line);
    longjmp(program->way_out, 1);
}

void c_spend(struct c_program *program, size_t steps)
{
    program->steps += steps;
    if (program->steps > C_STEPS_MAX)
        c_give_up(program, 0,
                  "following this code takes more than the limit of %d steps; paste less of it, or "
                  "give its names with -D",
                  C_STEPS_MAX);
}

void c_descend(struct c_program *program, unsigned line)
{
    if (++program->depth > C_NESTING_MAX)
        c_give_up(program, line, "the code is nested deeper than the limit of %d", C_NESTING_MAX);
}

void *c_allocate(struct c_program *program, size_t bytes)
{
    struct c_block *block = program->blocks;
    bytes += -bytes % alignof(max_align_t);
    c_spend(program, bytes / MEMORY_STEP);
    if (!block || bytes > block->size - block->used) {
        size_t size = max_size(bytes, BLOCK_BYTES);
        if (!(block = calloc(1, sizeof(*block) + size)))
            c_give_up(program, 0, "out of memory");
        block->next = program->blocks;
        block->size = size;
        program->blocks = block;
    }
    block->used += bytes;
    return block->bytes + block->used - bytes;
}

const char *c_format(struct c_program *program, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = c_allocate(program, size);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

void c_program_free(struct c_program *program)
{
    for (struct c_block *block; (block = program->blocks); free(block))
        program->blocks = block->next;
}

struct c_word *c_intern(struct c_program *program, const char *text, size_t length)
{
    uint32_t hash = 0;
    for (size_t i = 0; i < length; i++)
        hash = hash * 31 + (unsigned char)text[i];
    if (!program->words)
        program->words = c_allocate(program, WORD_BUCKETS * sizeof(struct c_word *));

    struct c_word **link = &program->words[hash % WORD_BUCKETS];
    for (; *link; link = &(*link)->next) {
        if (strncmp((*link)->text, text, length) == 0 && !(*link)->text[length])
            return *link;
        c_spend(program, 1);
    }
    struct c_word *word = *link = c_allocate(program, sizeof(*word) + length + 1);
    memcpy(word->text, text, length);
    word->is_name = word_length(word->text) && !isdigit((unsigned char)*word->text);
    return word;
}

void c_reserve(struct c_program *program, struct c_tokens *list, size_t room)
{
    list->room = min_size(room, C_TOKENS_MAX);
    struct c_token *items = c_allocate(program, list->room * sizeof(*items));
    if (list->count > 0)
        memcpy(items, list->items, list->count * sizeof(*items));
    list->items = items;
}

void c_append(struct c_program *program, struct c_tokens *list, const struct c_token *token)
{
    if (list->count == C_TOKENS_MAX)
        c_give_up(program, token->line, "the code has more than the limit of %d tokens",
                  C_TOKENS_MAX);
    if (list->count == list->room)
        c_reserve(program, list, max_size(2 * list->room, 8));
    list->items[list->count++] = *token;
}

bool c_token_is_among(const struct c_token *token, const char *choices)
{
    const char *text = token->word->text;
    for (const char *choice = choices + 1; *choice; choice++) {
        const char *own = text;
        while (*choice != ' ' && *choice == *own) {
            choice++;
            own++;
        }
        if (*choice == ' ' && !*own)
            return true;
        while (*choice != ' ')
            choice++;
    }
    return false;
}

size_t c_skip(const struct c_program *program, size_t at)
{
    return max_size(at, c_token(program, at)->partner) + 1;
}

size_t c_find(struct c_program *program, struct c_range range, const char *choices)
{
    size_t at = range.from;
    for (; at < range.to && !c_is_among(program, at, choices); at = c_skip(program, at))
        c_spend(program, 1);
    return min_size(at, range.to);
}

struct c_range c_inside(const struct c_program *program, size_t bracket)
{
    return (struct c_range){bracket + 1, max_size(bracket + 1, c_token(program, bracket)->partner)};
}

/* A name with its members and indexes has no spaces, and neither has the inside of a bracket. */
static bool is_joined(const struct c_token *left, const struct c_token *right)
{
    bool ends_target = left->word->is_name || c_token_is(left, "]");
    return ((c_token_is(left, ".") || c_token_is(left, "->")) && right->word->is_name) ||
           (ends_target && (c_token_is(right, ".") || c_token_is(right, "->"))) ||
           strchr("([", left->word->text[0]) || strchr("[]),", right->word->text[0]);
}

const char *c_spell(struct c_program *program, const struct c_token *tokens, size_t count)
{
    size_t size = 1;
    for (size_t i = 0; i < count; i++)
        size += strlen(tokens[i].word->text) + 1;
    c_spend(program, size);
    char *text = c_allocate(program, size), *out = text;
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && !is_joined(&tokens[i - 1], &tokens[i]))
            *out++ = ' ';
        out = stpcpy(out, tokens[i].word->text);
    }
    return text;
}
