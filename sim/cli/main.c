/* The program's entry point and its table of commands. */
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "sim/base/suggest.h"
#include "sim/cli/commands/commands.h"
#include "sim/cli/hints.h"
#include "sim/cli/interrupt.h"
#include "sim/cli/output.h"
#include "sim/cli/output_paths.h"

static const struct command *const commands[] = {
    &explain_command, &run_command,   &sweep_command,   &replay_command,    &plan_command,
    &verify_command,  &merge_command, &profile_command, &calibrate_command,
};
static const struct command_list command_list = {commands, COUNT_OF(commands)};

static void print_overview(FILE *stream)
{
    fputs("Usage: edmacsim COMMAND [OPTIONS]\n\n"
          "Simulates the EDMAC, the 2D DMA engine of Canon cameras, and checks every beat.\n\n"
          "Commands:\n",
          stream);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        fprintf(stream, "  %-9s %s\n", commands[i]->name, commands[i]->summary);
    fputs(
        "\nExamples:\n"
        "  edmacsim explain xb=720,yb=479,off1b=240\n"
        "  edmacsim run --read xb=720,yb=479,off1b=240 --write xb=720,yb=479 --wave crop.fst\n"
        "  edmacsim sweep --read xb=2048,yb=511 --write xb=2048,yb=511\n\n"
        "Exit status: 0 passed, 1 a check failed, 2 bad input, 128 + n stopped by signal n.\n"
        "'edmacsim COMMAND --help' describes a command; 'edmacsim --version' gives the version.\n",
        stream);
}

static const struct command *find_command(const char *name, struct error *error)
{
    struct suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strcmp(commands[i]->name, name) == 0)
            return commands[i];
        suggestion_offer(&suggestion, commands[i]->name);
    }
    if (suggestion.best)
        error_format(error, "unknown command '%s'; did you mean '%s'?", name, suggestion.best);
    else
        error_format(error, "unknown command '%s'; 'edmacsim --help' lists them", name);
    hint_at_command(command_list, name, error);
    return NULL;
}

static int run(const struct command *command, const struct arguments *arguments,
               struct error *error)
{
    if (!output_paths_check(arguments, error))
        return STATUS_BAD_INPUT;
    int status = command->run(arguments, error);
    bool is_taken = arguments_has(arguments, "json") || output_paths_printed(arguments) > 0;
    if (status != STATUS_BAD_INPUT)
        output_remarks_left(is_taken ? stderr : stdout);
    return status;
}

static int dispatch(int argc, char **argv, struct error *error)
{
    if (strcmp(argv[1], "--version") == 0) {
        puts("edmacsim " EDMACSIM_VERSION);
        return STATUS_OK;
    }
    bool help = strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0 ||
                strcmp(argv[1], "help") == 0;
    if (help && argc == 2) {
        print_overview(stdout);
        return STATUS_OK;
    }

    const struct command *command = find_command(argv[help ? 2 : 1], error);
    if (!command)
        return STATUS_BAD_INPUT;

    int word_count = argc - (help ? 3 : 2);
    char **words = argv + (help ? 3 : 2);
    command = command_select(command, &word_count, words);

    struct arguments arguments = {.wants_help = true};
    int status = STATUS_OK;
    if (!help && !arguments_parse(&arguments, command, word_count, words, error))
        status = STATUS_BAD_INPUT;
    else if (arguments.wants_help)
        command_print_help(command);
    else
        status = run(command, &arguments, error);
    if (arguments.unknown_option)
        hint_at_option(command_list, command, arguments.unknown_option, error);
    arguments_destroy(&arguments);
    return status;
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        print_overview(stderr);
        return STATUS_BAD_INPUT;
    }
    /* A file-size limit then shows as a failed write, like a full disk. */
    signal(SIGXFSZ, SIG_IGN);

    struct error error = {""};
    output_collect_remarks();
    int status = dispatch(argc, argv, &error);
    if (status == STATUS_BAD_INPUT)
        hint_at_long_dash(argc, argv, &error);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        error_format(&error, "cannot write to standard output: %s", strerror(errno));
        status = STATUS_BAD_INPUT;
    }
    if (status != STATUS_BAD_INPUT)
        return status;
    /* A signal can fail a call that waits. A reader that has left, like `head`, needs no word. */
    if (interrupt_signal != SIGPIPE)
        output_error(&error);
    return interrupt_signal ? STATUS_SIGNAL_BASE + interrupt_signal : status;
}
