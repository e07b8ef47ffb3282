/* Ctrl-C and its kin, caught so that a command can close its files and say how far it got. */
#pragma once

#include <stdatomic.h>

/* The number of the signal that was caught, or 0. */
extern atomic_int interrupt_signal;

void interrupt_catch(void);
/* The same, but a read or write that waits fails when the signal comes. */
void interrupt_catch_breaking_reads(void);
