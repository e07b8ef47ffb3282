/* Ctrl-C, its kin and a closed pipe, caught so that a command can close its files and report. */
#pragma once

#include <stdatomic.h>

/* The number of the signal that was caught, or 0. */
extern atomic_int interrupt_signal;

void interrupt_catch(void);
/* The same, but an open, read or write that waits fails when the signal comes. */
void interrupt_catch_breaking_reads(void);
/* For work that may never look at interrupt_signal, such as an endless loop in a user's design. */
void interrupt_let_second_one_end(void);
