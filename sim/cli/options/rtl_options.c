/* Reads --rtl and its companions, and loads the design that they name. */
#include "sim/cli/options/rtl_options.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/base/shell.h"
#include "sim/cli/interrupt.h"
#include "sim/cli/options/camera_options.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"

const struct option_spec rtl_options[] = {
    {"rtl", "FILE", "use your own Verilog in place of the built-in channel", OPTION_REPEATABLE},
    {"rtl-top", "MODULE", "its top module (default: " DESIGN_DEFAULT_TOP ")"},
    {"rtl-include", "FOLDER", "look there for included files and modules", OPTION_REPEATABLE},
    {"rtl-define", "NAME[=VALUE]", "define a Verilog macro", OPTION_REPEATABLE | OPTION_BY_NAME},
    {"rtl-param", "NAME=VALUE", "set a parameter of the top module",
     OPTION_REPEATABLE | OPTION_BY_NAME},
    {"rtl-patience", "CLOCKS", "its longest pause between beats (default: 10000)"},
    {0},
};

static bool is_rtl_option(const struct option_spec *spec)
{
    for (const struct option_spec *own = rtl_options; own->name; own++)
        if (spec == own)
            return true;
    return false;
}

/* What follows the Verilog identifier at the start of `text`; NULL if there is none. */
static const char *after_name(const char *text)
{
    return strspn(text, LETTERS) > 0 ? text + strspn(text, LETTERS "0123456789$") : NULL;
}

static bool check_form(const struct given_option *given, struct error *error)
{
    const char *option = given->spec->name, *rest = after_name(given->value);
    bool is_right = true;
    if (strcmp(option, "rtl-top") == 0)
        is_right = rest && !*rest;
    else if (strcmp(option, "rtl-define") == 0)
        is_right = rest && (!*rest || *rest == '=');
    else if (strcmp(option, "rtl-param") == 0)
        is_right = rest && rest[0] == '=' && rest[1];
    return is_right || error_set(error, "--%s: '%s' is not of the form %s, with a Verilog name",
                                 option, given->value, given->spec->value);
}

static bool check_options(const struct arguments *arguments, struct error *error)
{
    for (size_t i = 0; i < arguments->count; i++) {
        const struct given_option *given = &arguments->given[i];
        if (!is_rtl_option(given->spec))
            continue;
        if (!arguments_has(arguments, "rtl"))
            return error_set(error, "--%s is for your own design; name its file with --rtl",
                             given->spec->name);
        if (!check_form(given, error))
            return false;
    }
    return true;
}

/* From malloc(); NULL if out of memory. */
static char *options_for_shell(const struct arguments *arguments)
{
    char *text = NULL;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    if (!stream)
        return NULL;
    for (size_t i = 0; i < arguments->count; i++) {
        const struct given_option *given = &arguments->given[i];
        char *value = is_rtl_option(given->spec) ? shell_quote(given->value) : NULL;
        if (value)
            fprintf(stream, " --%s %s", given->spec->name, value);
        free(value);
    }
    fclose(stream);
    return text;
}

/* False if out of memory. */
static bool collect(const struct arguments *arguments, const char *name, struct words *words)
{
    const char *value;
    for (size_t i = 0; (value = arguments_nth(arguments, name, i)); i++)
        words_add(words, "%s", value);
    return !words->exhausted;
}

static void print(const char *text)
{
    fputs(text, stderr);
}

static void begin_build(void)
{
    interrupt_catch_breaking_reads();
    if (isatty(STDERR_FILENO))
        fputs("building the design; later runs will find it in the cache\n", stderr);
}

bool options_design(const struct arguments *arguments, struct design **design, struct error *error)
{
    uint32_t patience_clocks = DESIGN_DEFAULT_PATIENCE_CLOCKS;
    *design = NULL;
    if (!check_options(arguments, error) ||
        !options_u32(arguments, "rtl-patience", 1, INT32_MAX, &patience_clocks, error))
        return false;
    if (!arguments_has(arguments, "rtl"))
        return true;

    interrupt_let_second_one_end();
    const char *top = arguments_value(arguments, "rtl-top");
    char *options = options_for_shell(arguments);
    struct design_request request = {
        .top = top ? top : DESIGN_DEFAULT_TOP,
        .patience_clocks = patience_clocks,
        .options = options,
    };
    if (options && collect(arguments, "rtl", &request.files) &&
        collect(arguments, "rtl-include", &request.include_folders) &&
        collect(arguments, "rtl-define", &request.defines) &&
        collect(arguments, "rtl-param", &request.parameters))
        *design = design_load(&request, (struct design_listener){print, begin_build}, error);
    else
        error_format(error, "out of memory");

    words_destroy(&request.files);
    words_destroy(&request.include_folders);
    words_destroy(&request.defines);
    words_destroy(&request.parameters);
    free(options);
    return *design != NULL;
}
