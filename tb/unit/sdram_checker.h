/*
 * Checks a trace of SDRAM commands against a datasheet. It includes nothing from the simulator,
 * and looks back at what happened where the controller looks ahead to what is legal.
 */
#pragma once

#include <stdbool.h>
#include <stdio.h>

struct datasheet {
    long long banks, BL, CL, CWL, tRCD, tRP, tRAS, tRC, tRRD, tFAW, tCCD, tWR, tWTR, tRTP, tRFC,
        tREFI;
    bool is_ddr3;
};

struct trace_verdict {
    long long commands; /* how many were read; the last is the faulty one */
    const char *rule;   /* such as "tRCD", "read to write", "bank state" or "syntax" */
    char detail[160];
};

/* Lines are `CLOCK NAME 0 0 0 BANK 0xROW 0xCOLUMN`. Stops at the first that breaks a rule. */
bool trace_check(FILE *trace, const struct datasheet *part, struct trace_verdict *verdict);
