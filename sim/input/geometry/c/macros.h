/* The macros that a text defines. Those of its #includes are not known. */
#pragma once

#include "sim/input/geometry/c/program.h"

#define C_EXPANSION_TOKENS_MAX 10000

struct c_macro {
    const struct c_word *word;
    struct c_macro *earlier; /* of the same name */
    const struct c_arm *arm;
    const struct c_token *tokens; /* all that follows the name */
    size_t count, body_from;
    bool has_parameters, is_undef, is_expanding;
    bool is_default; /* it holds only if no header has defined the name */
    unsigned line;
};

enum c_truth {
    C_FALSE,
    C_TRUE,
    C_UNSURE,
};

/* `tokens` follow the word "define" or "undef". NULL if they start with no name. */
struct c_macro *c_macro_add(struct c_program *program, const struct c_token *tokens, size_t count,
                            bool is_undef, const struct c_arm *arm);
enum c_truth c_macro_is_defined(struct c_program *program, const struct c_word *word);
/* Appends the tokens with their macros expanded. A name that -D gave stays as it is. */
void c_macros_expand(struct c_program *program, const struct c_token *tokens, size_t count,
                     struct c_tokens *out);
