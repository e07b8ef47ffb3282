/* Parses a command's arguments and prints its help. */
#include "sim/cli/command.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/suggest.h"

#define HELP_COLUMN 28

static bool is_short_form(const struct option_spec *spec, const char *word)
{
    return spec->letter && word[1] == spec->letter;
}

/* The value within "--name=VALUE" or "-DVALUE"; else NULL. */
static const char *attached_value(const struct option_spec *spec, const char *word)
{
    if (is_short_form(spec, word))
        return word[2] ? word + 2 : NULL;
    const char *equals = strchr(word, '=');
    return equals ? equals + 1 : NULL;
}

static const struct option_spec *find_option(const struct command *command, const char *word,
                                             struct error *error)
{
    char name[64];
    const char *bare = word + strspn(word, "-");
    snprintf(name, sizeof(name), "%.*s", (int)strcspn(bare, "="), bare);

    struct suggestion suggestion = {.typed = name};
    for (size_t group = 0; group < OPTION_GROUPS_MAX; group++) {
        for (const struct option_spec *spec = command->options[group]; spec && spec->name; spec++) {
            if ((bare == word + 2 && strcmp(spec->name, name) == 0) || is_short_form(spec, word))
                return spec;
            suggestion_offer(&suggestion, spec->name);
        }
    }
    if (suggestion.best)
        error_format(error, "unknown option '%s'; did you mean --%s?", word, suggestion.best);
    else
        error_format(error, "unknown option '%s'; see 'edmacsim %s --help'", word, command->name);
    return NULL;
}

bool command_has_option(const struct command *command, const char *word)
{
    struct error ignored;
    return find_option(command, word, &ignored) != NULL;
}

static bool check_name_is_new(const struct arguments *arguments, const struct option_spec *spec,
                              const char *value, struct error *error)
{
    size_t length = strcspn(value, "=");
    for (size_t i = 0; i < arguments->count; i++) {
        const struct given_option *given = &arguments->given[i];
        if (given->spec == spec && strcspn(given->value, "=") == length &&
            strncmp(given->value, value, length) == 0)
            return error_set(error, "--%s %.*s is given twice; keep one", spec->name, (int)length,
                             value);
    }
    return true;
}

/* Takes the option at argv[*at], and its value. */
static bool take_option(struct arguments *arguments, const struct command *command, int argc,
                        char **argv, int *at, struct error *error)
{
    const struct option_spec *spec = find_option(command, argv[*at], error);
    if (!spec) {
        arguments->unknown_option = argv[*at];
        return false;
    }
    if (!(spec->traits & OPTION_REPEATABLE) && arguments_has(arguments, spec->name))
        return error_set(error, "--%s is given twice; keep one", spec->name);

    const char *attached = attached_value(spec, argv[*at]);
    const char *value = "";
    if (attached && !spec->value)
        return error_set(error, "--%s takes no value", spec->name);
    if (attached)
        value = attached;
    else if (spec->value && *at + 1 < argc && strncmp(argv[*at + 1], "--", 2) != 0)
        value = argv[++*at];
    if (spec->value && !*value)
        return error_set(error, "--%s needs a value: --%s %s", spec->name, spec->name, spec->value);
    if (spec->traits & OPTION_BY_NAME && !check_name_is_new(arguments, spec, value, error))
        return false;

    arguments->given[arguments->count++] = (struct given_option){spec, value};
    return true;
}

static bool refuse_operand(const struct arguments *arguments, const struct command *command,
                           const char *extra, struct error *error)
{
    const struct option_spec *before = NULL;
    for (size_t i = 0; arguments->given[i].value != extra; i++)
        before = arguments->given[i].spec;

    char way_out[96] = "put quotes round a value that holds spaces";
    if (before && !before->value)
        snprintf(way_out, sizeof(way_out), "--%s takes no value", before->name);
    else if (!before && command->operands_max == 0)
        snprintf(way_out, sizeof(way_out), "an option's name must come before it");
    return error_set(error, "unexpected argument '%s'; %s. See 'edmacsim %s --help'", extra,
                     way_out, command->name);
}

static bool check_operands(const struct arguments *arguments, const struct command *command,
                           struct error *error)
{
    const char *extra = arguments_operand(arguments, command->operands_max);
    if (extra)
        return refuse_operand(arguments, command, extra, error);
    if (command->operands_min > 0 && !arguments_operand(arguments, command->operands_min - 1))
        return error_set(error, "%s is missing; see 'edmacsim %s --help'", command->operands,
                         command->name);
    return true;
}

static bool takes_next_word(const struct command *command, const char *word)
{
    struct error ignored;
    const struct option_spec *spec = find_option(command, word, &ignored);
    return spec && spec->value && !attached_value(spec, word);
}

const struct command *command_select(const struct command *command, int *argc, char **argv)
{
    const struct command *subcommand = command->subcommand;
    if (!subcommand)
        return command;
    int at = 0;
    while (at < *argc && argv[at][0] == '-')
        at += takes_next_word(command, argv[at]) || takes_next_word(subcommand, argv[at]) ? 2 : 1;
    if (at >= *argc || strcasecmp(argv[at], strchr(subcommand->name, ' ') + 1) != 0)
        return command;
    --*argc;
    memmove(argv + at, argv + at + 1, (size_t)(*argc - at) * sizeof(*argv));
    return subcommand;
}

bool arguments_parse(struct arguments *arguments, const struct command *command, int argc,
                     char **argv, struct error *error)
{
    *arguments = (struct arguments){.given = calloc((size_t)argc + 1, sizeof(*arguments->given))};
    if (!arguments->given)
        return error_set(error, "out of memory");
    arguments->command_name = command->name;

    bool options_ended = false;
    for (int at = 0; at < argc; at++) {
        const char *word = argv[at];
        if (options_ended || word[0] != '-' || !word[1] || isdigit((unsigned char)word[1])) {
            arguments->given[arguments->count++] = (struct given_option){NULL, word};
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            arguments->wants_help = true;
            return true;
        } else if (!take_option(arguments, command, argc, argv, &at, error)) {
            return false;
        }
    }
    return check_operands(arguments, command, error);
}

void arguments_destroy(struct arguments *arguments)
{
    free(arguments->given);
}

/* A NULL name stands for the operands. */
const char *arguments_nth(const struct arguments *arguments, const char *name, size_t n)
{
    for (size_t i = 0; i < arguments->count; i++) {
        const struct option_spec *spec = arguments->given[i].spec;
        bool matches = spec && name ? strcmp(spec->name, name) == 0 : !spec && !name;
        if (matches && n-- == 0)
            return arguments->given[i].value;
    }
    return NULL;
}

const char *arguments_value(const struct arguments *arguments, const char *name)
{
    return arguments_nth(arguments, name, 0);
}

bool arguments_has(const struct arguments *arguments, const char *name)
{
    return arguments_value(arguments, name) != NULL;
}

const char *arguments_operand(const struct arguments *arguments, size_t n)
{
    return arguments_nth(arguments, NULL, n);
}

bool assignment_split(const char *text, const char *form, struct assignment *assignment,
                      struct error *error)
{
    size_t length = strcspn(text, "=");
    if (length == 0 || length >= sizeof(assignment->left) || !text[length] || !text[length + 1])
        return error_set(error, "'%s' is not of the form %s", text, form);
    snprintf(assignment->left, sizeof(assignment->left), "%.*s", (int)length, text);
    assignment->right = text + length + 1;
    return true;
}

static void print_choices(const struct command *command)
{
    for (size_t group = 0; group < OPTION_GROUPS_MAX; group++)
        for (const struct option_spec *spec = command->options[group]; spec && spec->name; spec++)
            if (spec->print_choices)
                spec->print_choices();
}

void command_print_help(const struct command *command)
{
    printf("Usage: edmacsim %s%s%s [OPTIONS]\n\n%s\n", command->name, command->operands ? " " : "",
           command->operands ? command->operands : "", command->description);
    if (command->subcommand)
        printf("With options and a --help of its own:\n  edmacsim %s  %s\n\n",
               command->subcommand->name, command->subcommand->summary);
    print_choices(command);
    puts("Options:");
    for (size_t group = 0; group < OPTION_GROUPS_MAX; group++) {
        for (const struct option_spec *spec = command->options[group]; spec && spec->name; spec++) {
            int width = printf("  --%s %s", spec->name, spec->value ? spec->value : "");
            printf("%*s%s%s\n", width + 2 < HELP_COLUMN ? HELP_COLUMN - width : 2, "", spec->help,
                   spec->traits & OPTION_REPEATABLE ? " (repeatable)" : "");
        }
    }
    printf("\nExamples:\n%s", command->examples);
}
