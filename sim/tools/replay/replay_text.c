/* Writes the report of a replay as text: every transfer, or a summary by groups. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/text/unicode.h"
#include "sim/tools/replay/text_rows.h"

#define SHORT_LOG_TRANSFERS 200
#define DIFFERING_ROWS_MAX  20

/* The transfers of one group that have a warning of one code. */
struct warning_tally {
    struct warning first;
    uint64_t first_line, latest_line;
    size_t transfers;
    struct warning_tally *next;
};

static void print_warning(const struct report_page *page, const char *indent,
                          const struct warning *warning)
{
    fprintf(page->stream, "%s%swarning%s [%s] %s", indent, page->colours->warning,
            page->colours->plain, warning->code, warning->message);
}

static size_t print_warnings(const struct report_page *page, const char *indent,
                             const struct warnings *warnings)
{
    for (size_t i = 0; i < warnings->count; i++) {
        print_warning(page, indent, &warnings->items[i]);
        fputc('\n', page->stream);
    }
    return warnings->count;
}

/* This and list_groups() give the number of warnings. */
static size_t list_transfers(const struct report_page *page)
{
    size_t warning_count = 0;
    rows_print_transfer_heading(page);
    for (size_t i = 0; i < page->log->count; i++) {
        struct warnings warnings;
        rows_print_transfer(page, page->log->transfers[i]);
        findings_warn(&warnings, &page->log->camera, page->log->transfers[i]);
        warning_count += print_warnings(page, ROW_INDENT, &warnings);
    }
    return warning_count;
}

/* Without memory for it, a warning is counted but not shown. */
static void tally_warning(struct warning_tally **list, const struct warning *warning, uint64_t line)
{
    while (*list && strcmp((*list)->first.code, warning->code) != 0)
        list = &(*list)->next;
    if (!*list && (*list = malloc(sizeof(**list))))
        **list = (struct warning_tally){*warning, line};
    if (*list && (*list)->latest_line != line) {
        (*list)->latest_line = line;
        (*list)->transfers++;
    }
}

static void print_and_free_tallies(const struct report_page *page, struct warning_tally *tally)
{
    for (struct warning_tally *next; tally; tally = next) {
        print_warning(page, ROW_INDENT, &tally->first);
        fprintf(page->stream, " (line %" PRIu64, tally->first_line);
        if (tally->transfers > 1)
            fprintf(page->stream, ", and %zu more", tally->transfers - 1);
        fputs(")\n", page->stream);
        next = tally->next;
        free(tally);
    }
}

static size_t list_groups(const struct report_page *page, const struct transfer_groups *groups,
                          struct warning_tally **tallies)
{
    size_t warning_count = 0;
    for (size_t i = 0; i < page->log->count; i++) {
        const struct logged_transfer *transfer = page->log->transfers[i];
        struct warnings warnings;
        findings_warn(&warnings, &page->log->camera, transfer);
        for (size_t n = 0; n < warnings.count; n++)
            tally_warning(&tallies[groups->index_of[i]], &warnings.items[n], transfer->line);
        warning_count += warnings.count;
    }
    rows_print_group_heading(page);
    for (size_t i = 0; i < groups->count; i++) {
        rows_print_group(page, &groups->items[i]);
        print_and_free_tallies(page, tallies[i]);
    }
    fputs("Each row is a group, with the line of its first transfer. '--list transfers' shows them "
          "all.\n",
          page->stream);
    return warning_count;
}

static void list_differing(const struct report_page *page)
{
    size_t count = 0;
    for (size_t i = 0; i < page->log->count; i++) {
        const struct logged_transfer *transfer = page->log->transfers[i];
        if (transfer->verdict != LOG_DIFFERS && !transfer->failure)
            continue;
        if (count == 0) {
            fputc('\n', page->stream);
            rows_print_transfer_heading(page);
        }
        if (count++ < DIFFERING_ROWS_MAX)
            rows_print_transfer(page, transfer);
    }
    if (count > DIFFERING_ROWS_MAX)
        fprintf(page->stream, ROW_INDENT "and %zu more\n", count - DIFFERING_ROWS_MAX);
}

static void print_notes(const struct report_page *page)
{
    const struct camera *camera = &page->log->camera;
    const char *const *assumptions = generation_of(camera->digic)->assumptions;
    if (page->log->sample_count > 0)
        fprintf(page->stream,
                "\nSpeeds are measured from %" PRIu64
                " samples. The estimate is for an idle bus, a device at "
                "full speed,\nand the mode that is shown, which the log does not give.\n",
                page->log->sample_count);
    if (assumptions)
        fprintf(page->stream,
                "\nLittle is known about DIGIC %u, so nothing is simulated or timed. This is "
                "assumed:\n",
                camera->digic);
    for (; assumptions && *assumptions; assumptions++)
        fprintf(page->stream, "  %s\n", *assumptions);
}

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

/* Without a match, "pass" would promise too much. */
static const char *result_words(const struct log_tally *tally)
{
    if (tally->result != VERDICT_PASS || tally->verdicts[LOG_MATCH] > 0)
        return verdict_name(tally->result);
    return tally->values_compared > 0 ? "nothing confirmed" : "nothing to compare";
}

static void print_result(const struct report_page *page, const struct log_tally *tally,
                         size_t warning_count)
{
    const struct report_colours *colours = page->colours;
    FILE *stream = page->stream;
    size_t count = page->log->count, matches = tally->verdicts[LOG_MATCH];
    bool passed = tally->result == VERDICT_PASS;
    fprintf(stream, "\n%s%s%s: %zu transfer%s on the %s: %zu match, %zu differ, %zu unchecked; ",
            !passed   ? colours->bad
            : matches ? colours->good
                      : colours->warning,
            result_words(tally), colours->plain, count, plural(count), page->log->camera.name,
            matches, tally->verdicts[LOG_DIFFERS], tally->verdicts[LOG_UNCHECKED]);
    fprintf(stream, "%zu value%s compared", tally->values_compared, plural(tally->values_compared));
    if (warning_count > 0)
        fprintf(stream, "; %zu warning%s", warning_count, plural(warning_count));
    fputc('\n', stream);
    if (tally->first_difference_line != NO_LINE)
        fprintf(stream, "the first difference is on line %" PRIu64 "\n",
                tally->first_difference_line);
    if (tally->failures > 0)
        fprintf(stream, "%zu failed in the simulator; is --camera right for this log?\n",
                tally->failures);
}

static bool lists_groups(const struct replay_report *report, enum listing listing)
{
    if (listing != LISTING_BY_LENGTH)
        return listing == LISTING_GROUPS;
    return report->log->count > SHORT_LOG_TRANSFERS &&
           report->groups.count <= report->log->count / 2;
}

size_t replay_report_text(FILE *stream, const struct replay_report *report, enum listing listing,
                          const struct report_colours *colours)
{
    char *clean_name = unicode_clean_copy(report->log->name);
    const struct report_page page = {stream, report->log, clean_name ? clean_name : "log", colours};
    struct warning_tally **tallies =
        lists_groups(report, listing)
            ? calloc(report->groups.count + 1, sizeof(struct warning_tally *))
            : NULL;
    size_t warning_count =
        tallies ? list_groups(&page, &report->groups, tallies) : list_transfers(&page);
    if (tallies)
        list_differing(&page);
    warning_count += print_warnings(&page, "", &report->log->warnings);
    print_notes(&page);
    print_result(&page, &report->tally, warning_count);
    free(tallies);
    free(clean_name);
    return warning_count;
}
