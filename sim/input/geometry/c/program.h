/*
 * A C source as far as it is understood: tokens, the names that they stand for, and events.
 * An event is anything that may give a name a value. Places are indexes of tokens.
 */
#pragma once

#include <setjmp.h>
#include <string.h>

#include "sim/input/geometry/reading.h"

#define C_NESTING_MAX 128
#define C_TOKENS_MAX  1000000
#define C_STEPS_MAX   10000000
#define C_FOREVER     SIZE_MAX

struct c_range {
    size_t from, to; /* `to` is past the last token */
};

/* The gotos and the label of some name in one function. */
struct c_jump {
    const struct c_event *last_event; /* before the first goto */
    size_t label, function_end;
    bool has_goto, has_label;
};

/* Code that may run any number of times: a loop, or the body of a function. */
struct c_region {
    size_t first, last;
    bool is_function;
    struct c_region *next; /* an inner one comes before those round it */
};

/* One spelling of a token, and what it means at the place that is being scanned. */
struct c_word {
    struct c_word *next; /* with the same hash */
    struct c_macro *macro;
    struct c_symbol *symbol;
    struct c_record *record;
    struct c_jump jump;
    bool is_name;
    bool is_function; /* the text defines one of this name */
    bool is_in_code;  /* it has been used where it was no macro */
    char text[];
};

/* The text from an #if, #elif or #else whose condition is not known. */
struct c_arm {
    struct c_range range;
    struct c_arm *outer;
    bool is_rival;   /* a later arm of its #if is being read */
    bool is_dropped; /* -D picked a later arm */
};

enum c_macro_trouble {
    C_MACRO_FINE,
    C_MACRO_CIRCULAR,
    C_MACRO_AMBIGUOUS,
    C_MACRO_UNFOLLOWED,
};

struct c_token {
    struct c_word *word;
    struct c_symbol *symbol;       /* that a name stands for */
    const struct c_arm *arm;       /* or NULL */
    const struct c_macro *made_by; /* the outermost macro without parameters, or NULL */
    uint32_t partner;              /* of an opening bracket: the closing one, or the end */
    unsigned line;
    uint8_t trouble; /* why a macro's name was left as it is */
    bool starts_line, follows_space;
    bool is_scanned; /* of the brace of an initialiser */
};

struct c_tokens {
    struct c_token *items;
    size_t count, room;
};

/* A struct or a union. */
struct c_record {
    struct c_symbol *members;
    bool has_overlap; /* it is a union, or has one without a name */
};

struct c_symbol {
    const struct c_word *word;
    struct c_symbol *outer; /* the one that it hides; of a member, the one before it */
    struct c_type type;     /* of an element, if it is an array */
    struct c_record *record;
    unsigned dimensions;
    bool is_declared, is_typedef, is_pointer, is_automatic, is_extern, is_parameter, is_enumerator;
    bool has_bare_declaration; /* one without a value */
    bool is_read;              /* by a value that was asked for */
    bool holds_register;       /* the address of one */
    size_t at, scope_start, scope_end;
    unsigned line;
    struct c_event *events, *last_event;
    struct c_struct *structs; /* the geometries within it */
};

enum c_event_kind {
    C_EVENT_SET,
    C_EVENT_UPDATE,   /* += and the like; ++ and -- have no value */
    C_EVENT_CLEAR,    /* the brace of a struct edmac_info, or a memset() to 0 */
    C_EVENT_ESCAPE,   /* its address is taken, or a macro gets it */
    C_EVENT_PASS,     /* a function gets its value, and so what it points to */
    C_EVENT_CALL,     /* SetEDmac(); `value` is the arguments */
    C_EVENT_REGISTER, /* it has no symbol, and `target` is the address */
};

struct c_event {
    enum c_event_kind kind;
    struct c_symbol *symbol;
    struct c_range target, value;
    const char *suffix; /* what an initialiser adds to the target's path */
    enum c_operator operation;
    int32_t addend; /* of an enumerator that has no value of its own */
    bool is_declaration;
    bool is_handed_on;   /* to a function that may only read it, unlike memcpy() */
    bool is_kept;        /* its address goes to a pointer, through which it may change any time */
    size_t brace;        /* 1 + the place of the struct's initialiser that it is part of, or 0 */
    const char *problem; /* why it is refused, if it turns out to matter */

    size_t at;          /* where it takes effect */
    size_t holds_until; /* from `at` to just before here, it has surely happened */
    const struct c_arm *arm;
    unsigned line;
    struct c_event *next_of_symbol, *previous, *next;

    const char *path; /* once asked for */
    bool is_busy, has_result;
    struct c_value result;
    size_t result_era; /* an unknown result holds only while its missing names stay listed */
};

struct c_program {
    struct geometry_reading *reading;
    struct c_tokens tokens;
    struct c_event *events, *last_event;
    struct c_record *edmac_info;
    struct c_struct *structs;
    struct c_region *regions, *last_region;
    struct c_given_use *given_uses;
    bool is_scanned;
    size_t era; /* how often names were taken off the list again */

    struct c_word **words;
    struct c_block *blocks;
    size_t steps;
    unsigned depth;
    unsigned index_depth; /* of the expression that an index is worked out for */
    struct error *error;
    jmp_buf way_out;
};

/*
 * Past a limit, or with a text that cannot be followed at all: jumps to `way_out`. Any step or
 * allocation may pass a limit, so returning an error would put a check on nearly every line of the
 * reader. Nothing leaks as long as all memory comes from c_allocate(), and no file is held open.
 */
_Noreturn void c_give_up(struct c_program *program, unsigned line, const char *format, ...)
    PRINTF_LIKE(3);
/* Every loop whose length the text can multiply counts its steps here. */
void c_spend(struct c_program *program, size_t steps);
/* For recursion. Undo it with `program->depth--`. */
void c_descend(struct c_program *program, unsigned line);

/* Zeroed memory, and strings, that last until c_program_free(). */
void *c_allocate(struct c_program *program, size_t bytes);
const char *c_format(struct c_program *program, const char *format, ...) PRINTF_LIKE(2);
void c_program_free(struct c_program *program);

struct c_word *c_intern(struct c_program *program, const char *text, size_t length);
/* Room that stays unused costs nothing, while growing a long list touches fresh pages. */
void c_reserve(struct c_program *program, struct c_tokens *list, size_t room);
void c_append(struct c_program *program, struct c_tokens *list, const struct c_token *token);

static inline bool c_token_is(const struct c_token *token, const char *text)
{
    return token->word->text[0] == text[0] && strcmp(token->word->text, text) == 0;
}

/* Outside the text, it gives an empty token on the last line. */
static inline struct c_token *c_token(const struct c_program *program, size_t at)
{
    return &program->tokens.items[at < program->tokens.count ? at : program->tokens.count];
}

static inline bool c_is(const struct c_program *program, size_t at, const char *text)
{
    return c_token_is(c_token(program, at), text);
}

static inline bool c_is_name(const struct c_program *program, size_t at)
{
    return c_token(program, at)->word->is_name;
}

/* `choices` has a space before and after each. */
bool c_token_is_among(const struct c_token *token, const char *choices);

static inline bool c_is_among(const struct c_program *program, size_t at, const char *choices)
{
    return c_token_is_among(c_token(program, at), choices);
}

/* Past a token, or past all that a bracket encloses. */
size_t c_skip(const struct c_program *program, size_t at);
/* The first of `choices` that is outside brackets, or the end of the range. */
size_t c_find(struct c_program *program, struct c_range range, const char *choices);
struct c_range c_inside(const struct c_program *program, size_t bracket);
/* The tokens as a string that expression_read() takes. */
const char *c_spell(struct c_program *program, const struct c_token *tokens, size_t count);
