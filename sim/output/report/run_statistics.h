/* Every statistic of a run. To add one, declare it in run_statistics.c, and nowhere else. */
#pragma once

#include "sim/output/report/statistic.h"
#include "sim/run/forecast/forecast.h"

struct run_report {
    const struct scenario *scenario;
    const struct run_result *result;
};

struct statistics run_totals(const struct run_report *report);
struct statistics forecast_verdict(const struct forecast *forecast);
struct statistics_table forecast_stages(const struct forecast *forecast);
/* The report outlives these tables. */
struct statistics_table run_channels(const struct run_report *report);
struct statistics_table run_peers(const struct run_report *report);
struct statistics_table run_masters(const struct run_report *report);

struct statistics sdram_bursts(const struct sdram_account *account);
/* Where the SDRAM's clocks went. The percentages are rounded so that they add up to exactly 100. */
struct statistics sdram_clocks(const struct sdram_account *account);
struct statistics sdram_percentages(const struct sdram_account *account);

/* Says what each of them means. */
void run_print_legend(FILE *stream);
