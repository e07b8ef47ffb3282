/* A geometry as a log gives it. Unlike a typed one, it is masked and not refused. */
#pragma once

#include "models/camera.h"
#include "models/edmac/registers.h"

/* The notation's second reading, which moves the same bytes and ends elsewhere. */
struct other_reading {
    bool exists;
    struct geometry geometry;
};

struct logged_geometry {
    struct register_image written; /* the words that firmware would write */
    struct geometry held;          /* what the registers keep of them */
    struct other_reading other;
};

/* Reads notation at `*cursor` and moves past it. */
bool logged_geometry_of_notation(const char **cursor, unsigned digic,
                                 struct logged_geometry *logged);
/* Reads a line that holds fields, in any form that can be pasted. */
bool logged_geometry_of_fields(const char *text, unsigned digic, struct logged_geometry *logged);

/* Whether some reading ends at `pointer`. If so, it becomes the transfer's only reading. */
bool other_reading_settle(struct transfer *transfer, struct other_reading *other, uint32_t pointer);

/* A live pointer may lack the top bits of the address that was written. This puts them back. */
uint32_t logged_pointer_near(const struct camera *camera, uint32_t pointer, uint32_t address);
