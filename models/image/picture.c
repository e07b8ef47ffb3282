/* Makes and frees pictures. */
#include "models/image/picture.h"

#include <stdlib.h>

struct picture *picture_create(uint32_t width, uint32_t height)
{
    struct picture *picture =
        calloc(1, sizeof(*picture) + (size_t)width * height * sizeof(struct pixel));
    if (picture) {
        picture->width = width;
        picture->height = height;
    }
    return picture;
}
