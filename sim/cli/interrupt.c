/* Catches the signals that ask the program to stop. */
#include "sim/cli/interrupt.h"

#include <signal.h>
#include <stddef.h>

#include "sim/base/error.h"

atomic_int interrupt_signal;

static atomic_bool second_one_ends;

static void note_signal(int number)
{
    if (second_one_ends && interrupt_signal && number != SIGPIPE) {
        signal(number, SIG_DFL);
        raise(number);
    }
    interrupt_signal = number;
}

static void catch_with(int flags)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    const struct sigaction action = {.sa_handler = note_signal, .sa_flags = flags};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        struct sigaction before;
        sigaction(numbers[i], &action, &before);
        /* As under nohup, or a caller that wants to hear of a closed pipe as an error. */
        if ((numbers[i] == SIGHUP || numbers[i] == SIGPIPE) && before.sa_handler == SIG_IGN)
            sigaction(numbers[i], &before, NULL);
    }
}

void interrupt_let_second_one_end(void)
{
    second_one_ends = true;
}

void interrupt_catch(void)
{
    catch_with(SA_RESTART);
}

void interrupt_catch_breaking_reads(void)
{
    catch_with(0);
}
