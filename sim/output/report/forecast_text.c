/* Says what the busiest stage needs and gives, and when the first frame is lost. */
#include "sim/output/report/forecast_text.h"

#include <inttypes.h>
#include <math.h>

struct phrase {
    char text[200];
};

const char *forecast_word(const struct forecast *forecast)
{
    return forecast->outlook == OUTLOOK_KEEPS_UP ? "keeps up"
           : forecast->outlook == OUTLOOK_FAILS  ? "fails later"
                                                 : "falls behind";
}

/* Enough to tell the two rates apart. */
static int decimals_for(const struct stage_rates *stage)
{
    double gap = fabs(stage->needed_mb_per_s - stage->available_mb_per_s);
    int decimals = 1;
    while (decimals < 6 && fmin(gap, stage->available_mb_per_s) < pow(10, -decimals))
        decimals++;
    return decimals;
}

static struct phrase describe_rates(const struct stage_rates *stage)
{
    struct phrase phrase;
    int decimals = decimals_for(stage);
    snprintf(phrase.text, sizeof(phrase.text),
             "%.5g fps needs %.*f MB/s, and the slowest stage, %s, gives %.*f MB/s", stage->fps,
             decimals, stage->needed_mb_per_s, stage->name.text, decimals,
             stage->available_mb_per_s);
    return phrase;
}

static struct phrase describe_cause(const struct scenario *scenario,
                                    const struct forecast *forecast)
{
    struct master master = scenario_master(scenario, forecast->drop.master);
    const char *name = master.name.text;
    struct phrase phrase;
    size_t size = sizeof(phrase.text);
    if (forecast->drop.cause == DROP_FAULT)
        snprintf(phrase.text, size, "a longer run ends as %s", verdict_name(forecast->verdict));
    else if (forecast->drop.cause == DROP_LATE)
        snprintf(phrase.text, size, "%s misses its deadline", name);
    else if (forecast->drop.cause == DROP_FIFO)
        snprintf(phrase.text, size, "the bus is too slow for the %s on %s",
                 job_attachment(scenario, master.job)->kind->info.name, name);
    else if (master_buffers(&master) == 1)
        snprintf(phrase.text, size, "%s overwrites unread data in its one buffer", name);
    else
        snprintf(phrase.text, size, "the %u buffers of %s are full", master_buffers(&master), name);
    return phrase;
}

static struct phrase describe_end(const struct scenario *scenario, const struct forecast *forecast)
{
    struct phrase phrase = {"no frame is ever dropped"};
    double seconds = forecast->drop_seconds;
    if (forecast->drop.cause != DROP_NONE)
        snprintf(phrase.text, sizeof(phrase.text), "%s at frame %" PRIu64 ", after %.*f s",
                 describe_cause(scenario, forecast).text, forecast->drop.frame,
                 seconds > 0 && seconds < 0.1 ? 4 : 2, seconds);
    else if (forecast->outlook == OUTLOOK_FALLS_BEHIND)
        phrase = (struct phrase){"it lags ever further, though no data is lost"};
    return phrase;
}

/* Enough speed is no comfort beside a drop that has another cause. */
static const struct stage_rates *stage_to_name(const struct forecast *forecast)
{
    const struct stage_rates *busiest = forecast_busiest_stage(forecast);
    bool tells = busiest && (forecast->outlook == OUTLOOK_KEEPS_UP ||
                             (forecast->outlook == OUTLOOK_FALLS_BEHIND && busiest->load > 1));
    return tells ? busiest : NULL;
}

static void print_masters_that_stop(FILE *stream, const struct scenario *scenario)
{
    size_t count = 0;
    for (size_t i = 0; i < scenario_master_count(scenario); i++)
        if (!master_goes_on(scenario, i))
            fprintf(stream, "%s%s", count++ ? ", " : "  the long run does not repeat ",
                    scenario_master(scenario, i).name.text);
    if (count > 0)
        fprintf(stream, ", which %s fewer frames than the others\n", count == 1 ? "has" : "have");
}

void forecast_print(FILE *stream, const struct scenario *scenario, const struct forecast *forecast)
{
    const struct stage_rates *stage = stage_to_name(forecast);
    if (stage)
        fprintf(stream, ": %s\n  ", describe_rates(stage).text);
    else if (forecast->outlook == OUTLOOK_FALLS_BEHIND && !forecast->lacks_a_stage)
        fputs(": each stage is fast enough on average, but not at every moment\n  ", stream);
    else
        fputs(": ", stream);
    fputs(describe_end(scenario, forecast).text, stream);
    if (forecast->is_extrapolated)
        fprintf(stream, "; extrapolated from %" PRIu64 " simulated frame%s\n",
                forecast->frames_simulated, forecast->frames_simulated == 1 ? "" : "s");
    else
        fputs("; simulated up to there\n", stream);
    if (forecast->outlook == OUTLOOK_KEEPS_UP)
        print_masters_that_stop(stream, scenario);
}

void forecast_add_warning(const struct scenario *scenario, const struct forecast *forecast,
                          struct warnings *warnings)
{
    const struct stage_rates *stage = stage_to_name(forecast);
    struct phrase end = describe_end(scenario, forecast);
    if (stage)
        warnings_add(warnings, "falls-behind",
                     "%s gives %.*f of the %.*f MB/s that it needs, and %s. That stage is fast "
                     "enough for %.5g fps",
                     stage->name.text, decimals_for(stage), stage->available_mb_per_s,
                     decimals_for(stage), stage->needed_mb_per_s, end.text,
                     stage->fps / stage->load);
    else
        warnings_add(warnings, "falls-behind", "%s, so it cannot go on for ever", end.text);
}

void forecast_warn(const struct scenario *scenario, const struct run_result *result,
                   const struct forecast *forecast, struct warnings *warnings)
{
    if (result->failure.verdict == VERDICT_PASS &&
        (forecast->outlook == OUTLOOK_FALLS_BEHIND || forecast->outlook == OUTLOOK_FAILS))
        forecast_add_warning(scenario, forecast, warnings);
}
