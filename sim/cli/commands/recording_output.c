/* Prints how long a recording lasts, what would make it continuous, and what was assumed. */
#include "sim/cli/commands/recording_output.h"

#include <inttypes.h>

#include "sim/cli/output.h"
#include "sim/output/report/estimate.h"
#include "sim/output/report/forecast_text.h"
#include "sim/output/report/json.h"
#include "sim/output/report/run_json.h"
#include "sim/output/report/run_statistics.h"

struct assumptions {
    char sentences[5][200];
    size_t count;
};

static struct assumptions list_assumptions(const struct recording_plan *plan)
{
    const struct recording_layout *layout = &plan->trial->layout;
    const char *camera = plan->job.camera.name;
    struct assumptions all = {0};
    size_t size = sizeof(all.sentences[0]);
    if (layout->is_raw_channel_assumed)
        snprintf(all.sentences[all.count++], size,
                 "The %s's raw channel is not known, so channel %u is used.", camera,
                 layout->raw_channel);
    if (layout->is_raw_mode_assumed)
        snprintf(all.sentences[all.count++], size,
                 "The %s's raw mode is not known, so %u-byte mode is used; --mode changes it.",
                 camera, layout->raw_mode);
    if (estimate_is_prediction(&plan->trial->scenario))
        snprintf(all.sentences[all.count++], size,
                 "The bus's speeds are predictions: none was measured with these modes and this "
                 "profile.");
    snprintf(all.sentences[all.count++], size,
             "The card never pauses, and nothing else uses the memory, not even LiveView.");
    return all;
}

void recording_print_answer(const struct recording_plan *plan)
{
    const struct recording_trial *trial = plan->trial;
    const struct forecast *forecast = &trial->forecast;
    const char *plain = output_colour(COLOUR_PLAIN);
    if (forecast->outlook == OUTLOOK_KEEPS_UP)
        printf("%scontinuous%s\n", output_colour(COLOUR_GOOD), plain);
    else if (forecast->drop.cause != DROP_NONE)
        printf("%s%.2f seconds%s of recording, or %" PRIu64 " frame%s\n", output_colour(COLOUR_BAD),
               forecast->drop_seconds, plain, forecast->drop.frame,
               forecast->drop.frame == 1 ? "" : "s");
    fputs(forecast_word(forecast), stdout);
    forecast_print(stdout, &trial->scenario, forecast);
    if (trial->result.drop.cause == DROP_FIFO || trial->result.drop.cause == DROP_FAULT)
        fputs(trial->result.failure.message, stdout);
    fflush(stdout);
}

void recording_print_remedies(const struct recording_plan *plan)
{
    const struct recording_remedy *card = &plan->remedies[REMEDY_CARD],
                                  *rate = &plan->remedies[REMEDY_FPS],
                                  *crop = &plan->remedies[REMEDY_CROP];
    puts(card->exists || rate->exists || crop->exists
             ? "\nAny one of these changes would keep up:"
             : "\nNo single change to the card, the frame rate or the crop would keep up.");
    if (card->exists)
        printf("  a faster card       --card-mb-per-s %g\n", card->job.card_mb_per_s);
    if (rate->exists)
        printf("  a lower frame rate  --fps %g\n", rate->job.fps);
    if (crop->exists)
        printf("  a smaller crop      --crop %ux%u\n", crop->job.crop.width, crop->job.crop.height);
}

void recording_print_details(const struct recording_plan *plan)
{
    const struct recording_job *job = &plan->job;
    const struct recording_layout *layout = &plan->trial->layout;
    statistics_table_print(stdout, forecast_stages(&plan->trial->forecast));
    printf("\nsensor  %ux%u as %s on the %s, in %u-byte mode, into %s\n", job->sensor.width,
           job->sensor.height, job->format->name, job->camera.name, layout->raw_mode,
           layout->sensor_buffers == 1 ? "one buffer" : "two buffers");
    printf("crop    %ux%u from (%u, %u), in %u-byte mode\n", job->crop.width, job->crop.height,
           layout->crop_x, layout->crop_y, layout->copy_mode);
    printf("ring    %u frame%s of %u bytes\n\nAssumed:\n", layout->ring_buffers,
           layout->ring_buffers == 1 ? "" : "s", layout->crop_frame_bytes);

    struct assumptions assumed = list_assumptions(plan);
    for (size_t i = 0; i < assumed.count; i++)
        printf("  %s\n", assumed.sentences[i]);
    if (plan->warnings.count > 0)
        putchar('\n');
    output_warnings(&plan->warnings);
}

static json_t *remedies_json(const struct recording_remedy remedies[REMEDY_COUNT])
{
    const struct recording_remedy *card = &remedies[REMEDY_CARD], *rate = &remedies[REMEDY_FPS],
                                  *crop = &remedies[REMEDY_CROP];
    return json_pack("{so so so}", "card_mb_per_s",
                     card->exists ? json_real(card->job.card_mb_per_s) : json_null(), "fps",
                     rate->exists ? json_real(rate->job.fps) : json_null(), "crop",
                     crop->exists
                         ? json_sprintf("%ux%u", crop->job.crop.width, crop->job.crop.height)
                         : json_null());
}

void recording_print_json(const struct recording_plan *plan)
{
    const struct recording_trial *trial = plan->trial;
    const struct recording_layout *layout = &trial->layout;
    struct assumptions assumed = list_assumptions(plan);
    json_t *json = forecast_json(&trial->forecast), *sentences = json_array();
    for (size_t i = 0; i < assumed.count; i++)
        json_array_append_new(sentences, json_of_text(assumed.sentences[i]));

    json_object_set_new(json, "would_keep_up",
                        trial->forecast.outlook == OUTLOOK_FALLS_BEHIND
                            ? remedies_json(plan->remedies)
                            : json_null());
    json_object_update_new(
        json, json_pack("{so si si si si so so}", "camera", json_of_text(plan->job.camera.name),
                        "raw_channel", (int)layout->raw_channel, "raw_mode", (int)layout->raw_mode,
                        "frame_bytes", (int)layout->crop_frame_bytes, "buffers",
                        (int)layout->ring_buffers, "assumed", sentences, "warnings",
                        json_of_warnings(&plan->warnings)));
    output_json(json);
}
