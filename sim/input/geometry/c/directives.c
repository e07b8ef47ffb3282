/* Follows #define, #undef and #if. Other directives, such as #include, are passed over. */
#include "sim/input/geometry/c/directives.h"

#include "sim/base/remarks.h"
#include "sim/input/geometry/c/macros.h"

struct arm_list {
    struct c_arm arm;
    struct arm_list *earlier;
};

/* An #if, up to its #endif. */
struct conditional {
    struct conditional *outer;
    struct c_arm *outer_arm;
    struct arm_list *arms; /* the undecided ones, last first */
    bool is_decided;       /* an arm has been taken for certain, or the whole is skipped */
    bool is_skipping;
    unsigned line, unbalanced_arms;
};

struct preprocessor {
    struct c_program *program;
    struct conditional *open; /* or NULL */
    struct c_arm *arm;
    bool has_include;             /* so far */
    const struct c_word *guarded; /* by the "#ifndef" on the line before, after an #include */
    bool is_picked;               /* the last condition asked whether a name from -D is set */
};

/* A directive's tokens after its own name, and those of the lines after it. */
struct directive {
    const char *name;
    const struct c_token *tokens;
    size_t count, count_to_end;
    unsigned line;
};

static enum c_truth is_defined(struct preprocessor *state, const struct c_word *word)
{
    state->is_picked |= definitions_find(state->program->reading->definitions, word->text) != NULL;
    return c_macro_is_defined(state->program, word);
}

static bool value_of_name(void *context, const char *name, unsigned depth, struct c_value *value,
                          struct error *error)
{
    struct preprocessor *state = context;
    (void)depth;
    (void)error;
    if (!definitions_use(state->program->reading->definitions, name, value))
        *value = c_value_unknown();
    return true;
}

static struct c_tokens without_defined(struct preprocessor *state, const struct directive *line)
{
    static const char *const spellings[] = {
        [C_FALSE] = "0", [C_TRUE] = "1", [C_UNSURE] = "defined"};
    struct c_tokens plain = {0};
    for (size_t at = 0; at < line->count; at++) {
        struct c_token token = line->tokens[at];
        if (c_token_is(&token, "defined") && at + 1 < line->count) {
            bool is_enclosed = c_token_is(&line->tokens[at + 1], "(") && at + 3 < line->count;
            const char *spelling =
                spellings[is_defined(state, line->tokens[at + 1 + is_enclosed].word)];
            token.word = c_intern(state->program, spelling, strlen(spelling));
            at += is_enclosed ? 3 : 1;
        }
        c_append(state->program, &plain, &token);
    }
    return plain;
}

static enum c_truth truth_of_expression(struct preprocessor *state, const struct directive *line)
{
    struct c_tokens plain = without_defined(state, line), expanded = {0};
    c_macros_expand(state->program, plain.items, plain.count, &expanded);
    const char *text = c_spell(state->program, expanded.items, expanded.count);
    struct expression_names names = {value_of_name, .context = state, .is_directive = true};
    struct c_value value;
    struct error ignored;
    if (line->count == 1)
        is_defined(state, line->tokens->word); /* "#elif CONFIG_5D3" picks an arm too */
    if (!expression_read(&text, &names, &value, &ignored) || *text || value.is_unknown)
        return C_UNSURE;
    return value.in_c ? C_TRUE : C_FALSE;
}

/* "#ifndef X" and then "#define X": an include guard, or a default. */
static bool is_default(const struct directive *line)
{
    const struct c_token *next = line->tokens + line->count;
    return line->count_to_end >= line->count + 3 && c_token_is(next, "#") &&
           c_token_is(next + 1, "define") && next[2].word == line->tokens->word;
}

static enum c_truth truth_of(struct preprocessor *state, const struct directive *line)
{
    state->is_picked = false;
    if (word_is(line->name, "else"))
        return C_TRUE;
    if (!strstr(line->name, "def") || line->count == 0)
        return truth_of_expression(state, line);
    enum c_truth defined = is_defined(state, line->tokens->word);
    if (!strstr(line->name, "ndef"))
        return defined;
    if (defined != C_UNSURE)
        return defined == C_TRUE ? C_FALSE : C_TRUE;
    if (!is_default(line) || line->tokens->word->macro)
        return C_UNSURE;
    state->guarded = state->has_include ? line->tokens->word : NULL;
    return C_TRUE;
}

static long brackets_left_open(struct c_program *program, size_t from)
{
    long depth = 0;
    c_spend(program, program->tokens.count - from);
    for (size_t at = from; at < program->tokens.count; at++)
        depth += c_is_among(program, at, " { ( ") - c_is_among(program, at, " } ) ");
    return depth;
}

/* Two arms that each open a bracket would leave one open, and shift every scope after them. */
static void keep_balance(struct preprocessor *state)
{
    struct c_program *program = state->program;
    size_t from = state->arm->range.from;
    if (brackets_left_open(program, from) == 0 || ++state->open->unbalanced_arms == 1)
        return;
    program->tokens.count = from;
    remark("not-followed",
           "line %u: the arms of this #if open or close brackets, so only the first such arm is "
           "read. To pick another, give its name with -D",
           state->open->line);
}

static void end_arm(struct preprocessor *state)
{
    if (state->arm == state->open->outer_arm)
        return;
    keep_balance(state);
    state->arm->range.to = state->program->tokens.count;
    state->arm->is_rival = true;
    state->arm = state->open->outer_arm;
}

/* With -D CONFIG_5D3=1, the arms for other cameras before its own are not meant. */
static void drop_earlier_arms(struct preprocessor *state)
{
    for (struct conditional *open = state->open; open->arms; open->arms = open->arms->earlier) {
        open->arms->arm.is_dropped = true;
        state->program->tokens.count = open->arms->arm.range.from;
    }
}

static void start_arm(struct preprocessor *state, const struct directive *line)
{
    struct conditional *open = state->open;
    enum c_truth truth = open->is_decided ? C_FALSE : truth_of(state, line);
    open->is_skipping = truth == C_FALSE;
    open->is_decided |= truth == C_TRUE;
    if (truth == C_TRUE && state->is_picked)
        drop_earlier_arms(state);
    if (truth == C_FALSE || (truth == C_TRUE && !open->arms))
        return;
    struct arm_list *added = c_allocate(state->program, sizeof(*added));
    *added =
        (struct arm_list){{{state->program->tokens.count, C_FOREVER}, open->outer_arm}, open->arms};
    open->arms = added;
    state->arm = &added->arm;
}

static bool is_skipping(const struct preprocessor *state)
{
    return state->open && state->open->is_skipping;
}

static void open_conditional(struct preprocessor *state, const struct directive *line)
{
    struct conditional *open = c_allocate(state->program, sizeof(*open));
    *open = (struct conditional){state->open, state->arm, .is_decided = is_skipping(state),
                                 .line = line->line};
    state->open = open;
    c_descend(state->program, line->line);
    start_arm(state, line);
}

static void close_conditional(struct preprocessor *state)
{
    end_arm(state);
    for (struct arm_list *each = state->open->arms; each; each = each->earlier)
        each->arm.is_rival = false;
    state->open = state->open->outer;
    state->program->depth--;
}

static void define(struct preprocessor *state, const struct directive *line)
{
    struct c_macro *macro =
        c_macro_add(state->program, line->tokens, line->count, *line->name == 'u', state->arm);
    if (macro && macro->word == state->guarded)
        macro->is_default = !macro->has_parameters && macro->count > 0;
    state->guarded = NULL;
}

static void include(struct preprocessor *state, const struct directive *line)
{
    state->has_include = true;
    if (brackets_left_open(state->program, 0) > 0)
        remark(
            "not-followed",
            "line %u: this #include stands within brackets, and its file is not read. If it sets "
            "a value, paste it there",
            line->line);
}

static void obey(struct preprocessor *state, const struct directive *line)
{
    const char *name = line->name;
    if (word_is(name, "if") || word_is(name, "ifdef") || word_is(name, "ifndef")) {
        open_conditional(state, line);
    } else if (word_is(name, "else") || strncmp(name, "elif", strlen("elif")) == 0) {
        if (!state->open)
            c_give_up(state->program, line->line, "#%s has no #if before it; paste that too", name);
        end_arm(state);
        start_arm(state, line);
    } else if (word_is(name, "endif") && state->open) {
        close_conditional(state);
    } else if ((word_is(name, "define") || word_is(name, "undef")) && !is_skipping(state)) {
        define(state, line);
    } else if (word_is(name, "include") && !is_skipping(state)) {
        include(state, line);
    }
}

static void take_code(struct preprocessor *state, const struct c_token *tokens, size_t count)
{
    struct c_tokens *out = &state->program->tokens;
    size_t first = out->count;
    c_macros_expand(state->program, tokens, count, out);
    for (size_t at = first; at < out->count; at++)
        out->items[at].arm = state->arm;
}

static bool starts_directive(const struct c_token *token)
{
    return token->starts_line && c_token_is(token, "#");
}

void c_preprocess(struct c_program *program, const struct c_tokens *text)
{
    struct preprocessor state = {program};
    c_reserve(program, &program->tokens, 2 * text->count + 1);
    for (size_t at = 0, end; at < text->count; at = end) {
        const struct c_token *first = &text->items[at];
        bool is_directive = starts_directive(first);
        for (end = at + 1; end < text->count; end++)
            if (is_directive ? text->items[end].starts_line : starts_directive(&text->items[end]))
                break;
        if (is_directive && end - at >= 2)
            obey(&state, &(struct directive){first[1].word->text, first + 2, end - at - 2,
                                             text->count - at - 2, first->line});
        else if (!is_directive && !is_skipping(&state))
            take_code(&state, first, end - at);
    }
    while (state.open)
        close_conditional(&state);
}
