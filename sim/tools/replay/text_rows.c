/* Lays out the two tables of a replay. */
#include "sim/tools/replay/text_rows.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

#include "sim/input/geometry/geometry_text.h"

#define IDENTITY_FORMAT "%7s  %-16s %4s %10s"
#define TRANSFER_FORMAT "  %-10s %4s"
#define GROUP_FORMAT    " %4s %7s %7s"
#define TIME_FORMAT     " %11s"
#define SPEEDS_FORMAT   " %9s %14s"
#define VERDICT_FORMAT  "  %s%-9s%s  "
#define COUNTS_FORMAT   " %7s %s%6s%s  "

PRINTF_LIKE(2)
static struct label cell(bool known, const char *format, ...)
{
    struct label label = {"-"};
    va_list arguments;
    va_start(arguments, format);
    if (known)
        vsnprintf(label.text, sizeof(label.text), format, arguments);
    va_end(arguments);
    return label;
}

/* A mode that the log does not give is the one that the estimate assumes. */
static struct label mode_cell(const struct report_page *page,
                              const struct logged_transfer *transfer)
{
    unsigned mode = mode_of_flags(transfer->setup.transfer.flags, page->log->camera.digic);
    if (logged_knows(transfer, KNOWN_FLAGS))
        return cell(true, "%u", mode);
    return transfer->time_ps ? cell(true, "%u?", mode) : (struct label){"?"};
}

static void print_identity(const struct report_page *page, const struct logged_transfer *transfer)
{
    fprintf(page->stream, IDENTITY_FORMAT, cell(true, "%" PRIu64, transfer->line).text,
            logged_label(transfer).text,
            cell(transfer->connection != ROUTE_NONE, "%d", transfer->connection).text,
            cell(logged_knows(transfer, KNOWN_SIZE) || transfer->bytes, "%" PRIu64, transfer->bytes)
                .text);
}

static void print_estimate_heading(const struct report_page *page)
{
    if (page->log->sample_count > 0)
        fprintf(page->stream, SPEEDS_FORMAT, "est. MB/s", "measured");
    else if (generation_of(page->log->camera.digic)->simulated)
        fprintf(page->stream, TIME_FORMAT, "est. time");
}

static void print_estimate(const struct report_page *page, const struct logged_transfer *transfer,
                           const struct measured_speed *measured)
{
    if (page->log->sample_count > 0)
        fprintf(page->stream, SPEEDS_FORMAT,
                cell(transfer->time_ps, "%.0f", logged_estimate_mb_per_s(transfer)).text,
                speed_label(measured).text);
    else if (generation_of(page->log->camera.digic)->simulated)
        fprintf(page->stream, TIME_FORMAT,
                cell(transfer->time_ps, "%s", time_label(transfer->time_ps).text).text);
}

static void print_subject(const struct report_page *page, const struct logged_transfer *transfer)
{
    const struct transfer *own = &transfer->setup.transfer;
    if (transfer->kind == LOGGED_FLAG_PAIR) {
        uint32_t read_flags = transfer->model_case->source.transfer.flags;
        fprintf(page->stream, "R:0x%08x W:0x%08x, read in %u-byte mode", read_flags, own->flags,
                mode_of_flags(read_flags, page->log->camera.digic));
        return;
    }
    if (!logged_knows(transfer, KNOWN_SIZE)) {
        fputc('-', page->stream);
        return;
    }
    if (transfer->model_case)
        fprintf(page->stream, "%s  to  ",
                geometry_notation(&transfer->model_case->source.transfer.geometry).text);
    struct geometry_text notation = geometry_notation(&own->geometry);
    fprintf(page->stream, "%s%s", notation.text[0] ? notation.text : "no bytes",
            logged_knows(transfer, KNOWN_OFFSETS) ? "" : "; offsets not logged");
}

static void print_remarks(FILE *stream, const struct logged_transfer *transfer)
{
    if (transfer->partner)
        fprintf(stream, "; %s line %" PRIu64, transfer->direction == DIRECTION_READ ? "to" : "from",
                transfer->partner->line);
    if (transfer->setup.other.exists && logged_knows(transfer, KNOWN_SIZE))
        fputs("; end address uncertain", stream);
    if (transfer->start_is_unseen)
        fputs("; start not logged", stream);
    if (transfer->sampling && transfer->sampling->is_restart)
        fputs("; restarted between samples", stream);
    if (transfer->aborted)
        fputs("; aborted", stream);
    if (transfer->aborted && transfer->midway_line)
        fprintf(stream, ", last seen at 0x%08x", transfer->midway_pointer);
}

static void print_differences(const struct report_page *page,
                              const struct logged_transfer *transfer)
{
    for (size_t i = 0; i < transfer->claim_count; i++)
        if (transfer->claims[i].verdict == LOG_DIFFERS)
            fprintf(page->stream, ROW_INDENT "%s:%" PRIu64 ": %s\n", page->log_name,
                    transfer->claims[i].line,
                    claim_difference(transfer, &transfer->claims[i]).text);
    for (const char *at = transfer->failure; at && *at; at += strspn(at, "\n")) {
        int length = (int)strcspn(at, "\n");
        fprintf(page->stream, ROW_INDENT "%.*s\n", length, at);
        at += length;
    }
}

void rows_print_transfer_heading(const struct report_page *page)
{
    fprintf(page->stream, IDENTITY_FORMAT TRANSFER_FORMAT, "line", "what", "conn", "bytes",
            "address", "mode");
    print_estimate_heading(page);
    fprintf(page->stream, VERDICT_FORMAT "transfer\n", "", "verdict", "");
}

void rows_print_transfer(const struct report_page *page, const struct logged_transfer *transfer)
{
    const struct report_colours *colours = page->colours;
    const char *verdict_colours[] = {colours->plain, colours->good, colours->bad};
    print_identity(page, transfer);
    fprintf(page->stream, TRANSFER_FORMAT,
            cell(logged_knows(transfer, KNOWN_ADDRESS), "0x%08x", transfer->setup.transfer.address)
                .text,
            mode_cell(page, transfer).text);
    print_estimate(page, transfer,
                   transfer->sampling ? &transfer->sampling->speed : &(struct measured_speed){0});
    fprintf(page->stream, VERDICT_FORMAT, verdict_colours[transfer->verdict],
            log_verdict_name(transfer->verdict), colours->plain);
    print_subject(page, transfer);
    print_remarks(page->stream, transfer);
    fputc('\n', page->stream);
    print_differences(page, transfer);
}

void rows_print_group_heading(const struct report_page *page)
{
    fprintf(page->stream, IDENTITY_FORMAT GROUP_FORMAT, "line", "what", "conn", "bytes", "mode",
            "count", "per s");
    print_estimate_heading(page);
    fprintf(page->stream, COUNTS_FORMAT "transfer\n", "match", "", "differ", "");
}

void rows_print_group(const struct report_page *page, const struct transfer_group *group)
{
    const struct report_colours *colours = page->colours;
    struct measured_speed speed = group_speed(group);
    double per_second = group_per_second(group);
    print_identity(page, group->first);
    fprintf(page->stream, GROUP_FORMAT, mode_cell(page, group->first).text,
            cell(true, "%zu", group->count).text,
            cell(per_second > 0, "%.*f", per_second < 1000 ? 2 : 0, per_second).text);
    print_estimate(page, group->first, &speed);
    fprintf(page->stream, COUNTS_FORMAT, cell(true, "%zu", group->verdicts[LOG_MATCH]).text,
            group->verdicts[LOG_DIFFERS] ? colours->bad : colours->plain,
            cell(true, "%zu", group->verdicts[LOG_DIFFERS]).text, colours->plain);
    print_subject(page, group->first);
    fputc('\n', page->stream);
}
