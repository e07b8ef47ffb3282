/* Keeps a text's macros, and expands them as the preprocessor would. */
#include "sim/input/geometry/c/macros.h"

#include "sim/base/text/c_functions.h"

#define ARGUMENTS_MAX 16

/* The expansion of one name in the text itself. */
struct expansion {
    struct c_program *program;
    const struct c_token *origin;
    const struct c_macro *outermost; /* of those without parameters */
    size_t tokens_made;
};

struct meaning {
    struct c_macro *macro; /* NULL if it has none here */
    bool is_ambiguous;
    enum c_truth is_defined;
};

struct c_macro *c_macro_add(struct c_program *program, const struct c_token *tokens, size_t count,
                            bool is_undef, const struct c_arm *arm)
{
    if (count == 0 || !tokens->word->is_name)
        return NULL;
    struct c_macro *macro = c_allocate(program, sizeof(*macro));
    *macro = (struct c_macro){tokens->word,         tokens->word->macro, arm, tokens + 1, count - 1,
                              .is_undef = is_undef, .line = tokens->line};
    macro->has_parameters = count > 1 && c_token_is(&tokens[1], "(") && !tokens[1].follows_space;
    while (macro->has_parameters && macro->body_from < macro->count &&
           !c_token_is(&macro->tokens[macro->body_from++], ")"))
        continue;
    tokens->word->macro = macro;
    return macro;
}

/* Whether the text of an arm was compiled, given that the present line is. */
static enum c_truth was_compiled(const struct c_arm *arm)
{
    for (const struct c_arm *each = arm; each; each = each->outer)
        if (each->is_rival || each->is_dropped)
            return C_FALSE;
    return !arm || arm->range.to == C_FOREVER ? C_TRUE : C_UNSURE;
}

static bool are_alike(struct c_program *program, const struct c_macro *a, const struct c_macro *b)
{
    if (a->count != b->count || a->has_parameters != b->has_parameters)
        return false;
    c_spend(program, a->count);
    for (size_t i = 0; i < a->count; i++)
        if (a->tokens[i].word != b->tokens[i].word)
            return false;
    return true;
}

static struct meaning meaning_of(struct c_program *program, const struct c_word *word)
{
    struct meaning meaning = {.is_defined = C_UNSURE};
    bool is_settled = false; /* by a later line */
    for (struct c_macro *macro = word->macro; macro; macro = macro->earlier) {
        enum c_truth compiled = was_compiled(macro->arm);
        c_spend(program, 1);
        if (compiled == C_FALSE)
            continue;
        if (compiled == C_TRUE && !is_settled && !(macro->is_undef && meaning.macro))
            meaning.is_defined = macro->is_undef ? C_FALSE : C_TRUE;
        is_settled |= compiled == C_TRUE || macro->is_undef;
        if (macro->is_undef && compiled == C_TRUE)
            break;
        if (!macro->is_undef && meaning.macro)
            meaning.is_ambiguous |= !are_alike(program, meaning.macro, macro);
        else if (!macro->is_undef)
            meaning.macro = macro;
    }
    /* Where its #if fails, the name is that of a variable or a function. */
    meaning.is_ambiguous |= meaning.macro && meaning.is_defined != C_TRUE && word->is_in_code;
    return meaning;
}

enum c_truth c_macro_is_defined(struct c_program *program, const struct c_word *word)
{
    struct c_value ignored;
    return definitions_use(program->reading->definitions, word->text, &ignored)
               ? C_TRUE
               : meaning_of(program, word).is_defined;
}

static bool has_token(const struct c_macro *macro, const char *text)
{
    for (size_t i = 0; i < macro->count; i++)
        if (c_token_is(&macro->tokens[i], text))
            return true;
    return false;
}

/* Magic Lantern writes MIN and the like with GNU's blocks, and the built-in ones do the same. */
static bool stays(struct c_program *program, const struct c_macro *macro)
{
    const char *name = macro->word->text;
    c_spend(program, macro->count);
    if (!macro->has_parameters)
        return definitions_find(program->reading->definitions, name) != NULL;
    return word_is(name, "SetEDmac") || word_is(name, "EngDrvOut") || word_is(name, "MEM") ||
           (c_function_named(name) && has_token(macro, "{"));
}

static bool can_be_followed(const struct c_macro *macro)
{
    for (size_t i = 0; i < macro->body_from; i++)
        if (c_token_is(&macro->tokens[i], "."))
            return false;
    return !has_token(macro, "#") && !has_token(macro, "##");
}

static void count_token(struct expansion *expansion)
{
    if (++expansion->tokens_made > C_EXPANSION_TOKENS_MAX)
        c_give_up(expansion->program, expansion->origin->line,
                  "the macro %s expands past the limit of %d tokens; give its value with -D",
                  expansion->origin->word->text, C_EXPANSION_TOKENS_MAX);
    c_spend(expansion->program, 1);
}

static size_t expand_one(struct expansion *expansion, const struct c_token *tokens, size_t count,
                         struct c_tokens *out);

static void expand_all(struct expansion *expansion, const struct c_token *tokens, size_t count,
                       struct c_tokens *out)
{
    c_descend(expansion->program, expansion->origin->line);
    for (size_t at = 0; at < count;) {
        count_token(expansion);
        at += expand_one(expansion, tokens + at, count - at, out);
    }
    expansion->program->depth--;
}

/* Gives the number of tokens from the name to its ')', or 0 if they do not suit the macro. */
static size_t split_arguments(struct c_program *program, const struct c_macro *macro,
                              const struct c_token *tokens, size_t count, size_t *starts)
{
    size_t found = 0, wanted = macro->body_from / 2;
    unsigned depth = 0;
    if (count < 2 || !c_token_is(&tokens[1], "("))
        return 0;
    for (size_t at = 1; at < count && found <= ARGUMENTS_MAX; at++) {
        c_spend(program, 1);
        depth += c_token_is(&tokens[at], "(") - c_token_is(&tokens[at], ")");
        if (at == 1 || depth == 0 || (depth == 1 && c_token_is(&tokens[at], ",")))
            starts[found++] = at + 1;
        if (depth == 0)
            return found == wanted + 1 ? at + 1 : 0;
    }
    return 0;
}

static struct c_tokens substitute(struct expansion *expansion, const struct c_macro *macro,
                                  const struct c_token *call, const size_t *starts)
{
    struct c_tokens body = {0};
    for (size_t at = macro->body_from; at < macro->count; at++) {
        size_t n = 0, parameters = macro->body_from / 2;
        while (n < parameters && macro->tokens[2 * n + 1].word != macro->tokens[at].word)
            n++;
        if (n < parameters && macro->tokens[at].word->is_name)
            expand_all(expansion, call + starts[n], starts[n + 1] - 1 - starts[n], &body);
        else
            c_append(expansion->program, &body, &macro->tokens[at]);
    }
    return body;
}

/* Gives the number of tokens that it took, or 0. */
static size_t expand_macro(struct expansion *expansion, struct c_macro *macro,
                           const struct c_token *tokens, size_t count, struct c_tokens *out)
{
    const struct c_macro *outermost = expansion->outermost;
    const struct c_token *body = macro->tokens;
    size_t taken = 1, body_count = macro->count, starts[ARGUMENTS_MAX + 1];
    if (macro->has_parameters) {
        if (!(taken = split_arguments(expansion->program, macro, tokens, count, starts)))
            return 0;
        struct c_tokens filled = substitute(expansion, macro, tokens, starts);
        body = filled.items;
        body_count = filled.count;
    } else if (!outermost) {
        expansion->outermost = macro;
    }
    macro->is_expanding = true;
    expand_all(expansion, body, body_count, out);
    macro->is_expanding = false;
    expansion->outermost = outermost;
    return taken;
}

static size_t expand_one(struct expansion *expansion, const struct c_token *tokens, size_t count,
                         struct c_tokens *out)
{
    struct c_token token = *tokens;
    struct meaning meaning = meaning_of(expansion->program, token.word);
    size_t taken;
    if (meaning.is_ambiguous || (meaning.macro && meaning.macro->is_default)) {
        token.trouble = C_MACRO_AMBIGUOUS;
    } else if (meaning.macro && !stays(expansion->program, meaning.macro)) {
        bool is_circular = meaning.macro->is_expanding || token.trouble == C_MACRO_CIRCULAR;
        if (!is_circular && can_be_followed(meaning.macro) &&
            (taken = expand_macro(expansion, meaning.macro, tokens, count, out)))
            return taken;
        token.trouble = is_circular ? C_MACRO_CIRCULAR : C_MACRO_UNFOLLOWED;
    }
    token.word->is_in_code |= !meaning.macro && out == &expansion->program->tokens;
    token.line = expansion->origin->line;
    if (expansion->outermost)
        token.made_by = expansion->outermost;
    c_append(expansion->program, out, &token);
    return 1;
}

void c_macros_expand(struct c_program *program, const struct c_token *tokens, size_t count,
                     struct c_tokens *out)
{
    for (size_t at = 0; at < count;) {
        struct expansion expansion = {program, &tokens[at]};
        at += expand_one(&expansion, tokens + at, count - at, out);
    }
}
