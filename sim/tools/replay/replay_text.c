/* Writes the report of a replay as text. */
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/text/unicode.h"
#include "sim/input/geometry/geometry_text.h"
#include "sim/tools/replay/replay_report.h"

#define ROW_FORMAT "%7s  %-16s %10s  %-10s %4s %11s  %s%-9s%s  "
#define INDENT     "         "

struct page {
    FILE *stream;
    const struct transfer_log *log;
    const char *log_name;
    const struct report_colours *colours;
    size_t warning_count;
};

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

static void print_subject(const struct page *page, const struct logged_transfer *transfer)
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
    fprintf(page->stream, "%s%s%s", notation.text[0] ? notation.text : "no bytes",
            logged_knows(transfer, KNOWN_OFFSETS) ? "" : "; offsets not logged",
            transfer->aborted ? "; aborted" : "");
    if (transfer->setup.other.exists)
        fputs("; end address uncertain", page->stream);
    if (transfer->aborted && transfer->midway_line)
        fprintf(page->stream, ", last seen at 0x%08x", transfer->midway_pointer);
}

static void print_row(const struct page *page, const struct logged_transfer *transfer)
{
    const struct report_colours *colours = page->colours;
    const char *verdict_colours[] = {colours->plain, colours->good, colours->bad};
    const struct transfer *own = &transfer->setup.transfer;
    bool sized = logged_knows(transfer, KNOWN_SIZE), flagged = logged_knows(transfer, KNOWN_FLAGS);
    fprintf(page->stream, ROW_FORMAT, cell(true, "%" PRIu64, transfer->line).text,
            logged_label(transfer).text,
            cell(sized || transfer->bytes, "%" PRIu64, transfer->bytes).text,
            cell(logged_knows(transfer, KNOWN_ADDRESS), "0x%08x", own->address).text,
            cell(sized || flagged, "%u%s", mode_of_flags(own->flags, page->log->camera.digic),
                 flagged ? "" : "?")
                .text,
            cell(transfer->time_ps, "%s", time_label(transfer->time_ps).text).text,
            verdict_colours[transfer->verdict], log_verdict_name(transfer->verdict),
            colours->plain);
    print_subject(page, transfer);
    fputc('\n', page->stream);
}

static void print_warnings(struct page *page, const char *indent, const struct warnings *warnings)
{
    for (size_t i = 0; i < warnings->count; i++)
        fprintf(page->stream, "%s%swarning%s [%s] %s\n", indent, page->colours->warning,
                page->colours->plain, warnings->items[i].code, warnings->items[i].message);
    page->warning_count += warnings->count;
}

static void print_transfer(struct page *page, const struct logged_transfer *transfer)
{
    print_row(page, transfer);
    for (size_t i = 0; i < transfer->claim_count; i++)
        if (transfer->claims[i].verdict == LOG_DIFFERS)
            fprintf(page->stream, INDENT "%s:%" PRIu64 ": %s\n", page->log_name,
                    transfer->claims[i].line,
                    claim_difference(transfer, &transfer->claims[i]).text);
    for (const char *at = transfer->failure; at && *at; at += strspn(at, "\n")) {
        int length = (int)strcspn(at, "\n");
        fprintf(page->stream, INDENT "%.*s\n", length, at);
        at += length;
    }
    struct warnings warnings;
    findings_warn(&warnings, &page->log->camera, transfer);
    print_warnings(page, INDENT, &warnings);
}

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

static void print_summary(const struct page *page, const struct log_tally *tally)
{
    const struct report_colours *colours = page->colours;
    FILE *stream = page->stream;
    size_t count = page->log->count, matches = tally->verdicts[LOG_MATCH];
    bool passed = tally->result == VERDICT_PASS;
    fprintf(stream, "\n%s%s%s: %zu transfer%s on the %s: %zu match, %zu differ, %zu unchecked; ",
            !passed   ? colours->bad
            : matches ? colours->good
                      : colours->warning,
            passed && !matches ? "nothing to compare" : verdict_name(tally->result), colours->plain,
            count, plural(count), page->log->camera.name, matches, tally->verdicts[LOG_DIFFERS],
            tally->verdicts[LOG_UNCHECKED]);
    fprintf(stream, "%zu value%s compared", tally->values_compared, plural(tally->values_compared));
    if (page->warning_count > 0)
        fprintf(stream, "; %zu warning%s", page->warning_count, plural(page->warning_count));
    fputc('\n', stream);
    if (tally->first_difference_line != NO_LINE)
        fprintf(stream, "the first difference is on line %" PRIu64 "\n",
                tally->first_difference_line);
    if (tally->failures > 0)
        fprintf(stream, "%zu failed in the simulator; is --camera right for this log?\n",
                tally->failures);
}

size_t replay_report_text(FILE *stream, const struct transfer_log *log,
                          const struct log_tally *tally, const struct report_colours *colours)
{
    char *clean_name = unicode_clean_copy(log->name);
    struct page page = {stream, log, clean_name ? clean_name : "log", colours, 0};
    fprintf(stream, ROW_FORMAT "transfer\n", "line", "what", "bytes", "address", "mode",
            "est. time", "", "verdict", "");
    for (size_t i = 0; i < log->count; i++)
        print_transfer(&page, log->transfers[i]);
    print_warnings(&page, "", &log->warnings);
    print_summary(&page, tally);
    free(clean_name);
    return page.warning_count;
}
