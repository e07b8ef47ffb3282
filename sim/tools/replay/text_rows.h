/* The rows of a replay's text report: one for a transfer, or one for a group. */
#pragma once

#include "sim/tools/replay/replay_report.h"

#define ROW_INDENT "         "

struct report_page {
    FILE *stream;
    const struct transfer_log *log;
    const char *log_name;
    const struct report_colours *colours;
};

void rows_print_transfer_heading(const struct report_page *page);
/* With a line for each of its differences, but without its warnings. */
void rows_print_transfer(const struct report_page *page, const struct logged_transfer *transfer);

void rows_print_group_heading(const struct report_page *page);
void rows_print_group(const struct report_page *page, const struct transfer_group *group);
