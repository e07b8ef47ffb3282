/* Writes pictures in memory to PNG files at the end of a run. */
#include <stdlib.h>
#include <string.h>

#include "sim/cli/recorders/recorder.h"
#include "sim/input/image/png_file.h"
#include "sim/input/image/surface.h"
#include "sim/input/scenario/ignored.h"

#define LAYERS_MAX 2

const struct option_spec image_options[] = {
    {"save-image", "PLACE=FILE", "save A:FORMAT:WxH[:PITCH][,A:overlay] as a PNG",
     OPTION_OUTPUT | OPTION_REPEATABLE},
    {0},
};

struct images {
    struct image {
        struct surface layers[LAYERS_MAX];
        size_t layer_count;
        FILE *stream;
    } items[RUN_FILES_MAX];
    size_t count;
};

static bool add_layer(struct image *image, const char *text, const struct scenario *scenario,
                      struct error *error)
{
    if (image->layer_count == LAYERS_MAX)
        return error_set(error, "an image has at most two layers: VRAM, and the overlay");
    struct surface *layer = &image->layers[image->layer_count++], *bottom = image->layers;
    if (!surface_parse(text, layer, error))
        return false;
    if (bottom->width == 0)
        return error_set(error, "'%s' has no size; write it like 0x08000000:uyvy:720x480", text);
    if (layer != bottom && (layer->width || strcmp(layer->format->name, "overlay") != 0))
        return error_set(error, "the second layer is A:overlay[:PITCH], and has the first's size");
    layer->width = bottom->width;
    layer->height = bottom->height;
    remark_high_address("--save-image", &scenario->camera, layer->address);
    return ram_check_range(&scenario->camera, layer->address, surface_span_bytes(layer), error);
}

static bool open_image(struct images *images, const char *text, const struct recording *recording,
                       struct error *error)
{
    struct assignment assignment;
    struct image image = {0};
    if (!assignment_split(text,
                          "A:FORMAT:WxH[:PITCH]=FILE, such as 0x08000000:uyvy:720x480=out.png",
                          &assignment, error))
        return false;
    for (char *rest = assignment.left; rest;)
        if (!add_layer(&image, strsep(&rest, ","), recording->simulation->scenario, error))
            return false;
    struct output_file *file = run_files_open(recording->files, assignment.right, error);
    if (!file)
        return false;
    image.stream = file->stream;
    images->items[images->count++] = image;
    return true;
}

static bool open_images(void *state, const struct recording *recording, struct error *error)
{
    const char *text;
    for (size_t i = 0; (text = arguments_nth(recording->arguments, "save-image", i)); i++)
        if (!open_image(state, text, recording, error))
            return error_at(error, "--save-image");
    return true;
}

static bool write_images(void *state, const struct recording *recording,
                         const struct run_result *result, struct error *error)
{
    (void)result;
    const struct images *images = state;
    for (const struct image *image = images->items; image < images->items + images->count;
         image++) {
        struct picture *picture = picture_create(image->layers->width, image->layers->height);
        if (!picture)
            return error_set(error, "out of memory");
        for (size_t i = 0; i < image->layer_count; i++)
            surface_draw(&image->layers[i], recording->simulation->scenario->camera.yuv_matrix,
                         &recording->simulation->system->memory, picture);
        bool written = png_file_write(image->stream, picture, error);
        free(picture);
        if (!written)
            return false;
    }
    return true;
}

const struct recorder image_recorder = {
    .state_size = sizeof(struct images),
    .open = open_images,
    .finish = write_images,
};
