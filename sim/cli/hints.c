/* Names the likely slip behind a command line that was refused. */
#include "sim/cli/hints.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "sim/tools/plan/job.h"

#define EN_DASH "\xE2\x80\x93"
#define EM_DASH "\xE2\x80\x94"

static bool is_subcommand(const struct command *command, const char *word)
{
    return command->subcommand && strcmp(strchr(command->subcommand->name, ' ') + 1, word) == 0;
}

static bool belongs_to_plan(struct command_list commands, const char *word)
{
    for (enum shape shape = 0; shape < SHAPE_COUNT; shape++)
        if (strcmp(shape_name(shape), word) == 0)
            return true;
    for (size_t i = 0; i < commands.count; i++)
        if (is_subcommand(commands.items[i], word))
            return true;
    return false;
}

void hint_at_command(struct command_list commands, const char *word, struct error *error)
{
    const char *bare = word + strspn(word, "-");
    if (strcasecmp(bare, "version") == 0 || strcasecmp(word, "-v") == 0)
        error_format(error, "unknown command '%s'; did you mean --version?", word);
    else if (bare != word)
        error_format(
            error, "put the command first, and '%s' after it; 'edmacsim --help' lists the commands",
            word);
    else if (belongs_to_plan(commands, word))
        error_format(error, "unknown command '%s'; did you mean 'plan %s'?", word, word);
}

void hint_at_option(struct command_list commands, const struct command *command, const char *word,
                    struct error *error)
{
    char owners[256] = "";
    for (size_t i = 0; i < commands.count; i++) {
        for (const struct command *other = commands.items[i]; other; other = other->subcommand) {
            size_t length = strlen(owners);
            if (command_has_option(other, word))
                snprintf(owners + length, sizeof(owners) - length, "%s'%s'", length ? ", " : "",
                         other->name);
        }
    }
    if (*owners)
        error_format(error,
                     "'%s' has no option '%s', which belongs to %s; see 'edmacsim %s --help'",
                     command->name, word, owners, command->name);
}

/* Web pages and word processors turn "--" into one of these. */
void hint_at_long_dash(int argc, char **argv, struct error *error)
{
    size_t length = strlen(EN_DASH);
    for (int i = 1; i < argc; i++) {
        const char *word = argv[i];
        bool has_dash = strncmp(word, EN_DASH, length) == 0 || strncmp(word, EM_DASH, length) == 0;
        if (has_dash && isalpha((unsigned char)word[length]) && access(word, F_OK) != 0) {
            error_format(error, "'%s' begins with a long dash; write --%s", word, word + length);
            return;
        }
    }
}
