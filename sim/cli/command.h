/* What a command is: its options, its help, and a function. main.c holds the table of them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "sim/base/error.h"

enum exit_status {
    STATUS_OK = 0,
    STATUS_CHECK_FAILED = 1,
    STATUS_BAD_INPUT = 2,
    STATUS_SIGNAL_BASE = 128,
};

enum option_trait {
    OPTION_REPEATABLE = 1,
    OPTION_OUTPUT = 2,  /* its value, or what follows the '=' in it, names a file to write */
    OPTION_BY_NAME = 4, /* its value is NAME=..., and no name may come twice */
};

/* A group is an array that ends with an entry whose name is NULL. */
struct option_spec {
    const char *name;  /* without the dashes */
    const char *value; /* its placeholder in the help; NULL for a flag */
    const char *help;
    unsigned traits;
    char letter;                 /* of a short form with a value, such as -D; or 0 */
    void (*print_choices)(void); /* a paragraph of the help, ahead of the options; or NULL */
};

#define OPTION_GROUPS_MAX 16

struct arguments;

struct command {
    const char *name;
    const char *operands; /* as in the usage line; NULL if there are none */
    size_t operands_min, operands_max;
    const char *summary;     /* one line, lower case */
    const char *description; /* wrapped by hand, ends with a newline */
    const char *examples;    /* one a line, ends with a newline */
    const struct option_spec *options[OPTION_GROUPS_MAX];
    /* With STATUS_BAD_INPUT it has printed nothing, and main() prints `error`. */
    int (*run)(const struct arguments *arguments, struct error *error);
    /* A command of its own that this one's first operand can name: "plan recording". Or NULL. */
    const struct command *subcommand;
};

struct given_option {
    const struct option_spec *spec; /* NULL for an operand */
    const char *value;
    bool is_implied; /* by another option, so the user did not type it */
};

struct arguments {
    struct given_option *given;
    size_t count;
    bool wants_help;
    const char *command_name;
    const char *unknown_option; /* the word that parsing stopped at; or NULL */
};

/* The subcommand if the words name it, and then its word is taken out of them; else `command`. */
const struct command *command_select(const struct command *command, int *argc, char **argv);

/* `word` is as typed, such as "--mode=4". */
bool command_has_option(const struct command *command, const char *word);

bool arguments_parse(struct arguments *arguments, const struct command *command, int argc,
                     char **argv, struct error *error);
void arguments_destroy(struct arguments *arguments);

/* The value of the option's nth use, "" for a flag, or NULL if it was not given so often. */
const char *arguments_nth(const struct arguments *arguments, const char *name, size_t n);
const char *arguments_value(const struct arguments *arguments, const char *name);
bool arguments_has(const struct arguments *arguments, const char *name);
const char *arguments_operand(const struct arguments *arguments, size_t n);

/* A value such as A=FILE, cut at its first '='. */
struct assignment {
    char left[256];
    const char *right;
};

/* `form` is how the value should look, for the message. */
bool assignment_split(const char *text, const char *form, struct assignment *assignment,
                      struct error *error);

void command_print_help(const struct command *command);
