/* Starts edmacsim, and waits for it. */
#include "tb/bench/program.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sim/base/error.h"

static char *program;

void program_choose(const char *path)
{
    program = realpath(path, NULL);
    require(program, "the program is not there");
}

double program_run_for_mib(const char *arguments)
{
    char text[256], *words[32] = {program}, *rest = text;
    snprintf(text, sizeof(text), "%s", arguments);
    for (size_t count = 1; rest && count + 1 < COUNT_OF(words); count++)
        words[count] = strsep(&rest, " ");

    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        if (freopen("/dev/null", "w", stdout) && freopen("/dev/null", "w", stderr))
            execv(program, words);
        _exit(EXIT_FAILURE);
    }
    int status = -1;
    struct rusage usage = {0};
    require(child > 0 && wait4(child, &status, 0, &usage) == child && status == 0, arguments);
    return (double)usage.ru_maxrss / 1024;
}

static double run_once(const struct trial *trial)
{
    program_run_for_mib(trial->subject);
    return 1;
}

struct trial program_trial(const char *name, const char *arguments)
{
    return (struct trial){name, NULL, run_once, arguments};
}
