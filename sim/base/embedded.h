/* The profiles, the layouts of waves/ and the sources that --rtl compiles, built into the program.
 */
#pragma once

struct embedded_file {
    const char *path; /* from the top of the source tree */
    const char *text;
};

/* Ends with an entry whose path is NULL. */
extern const struct embedded_file embedded_files[];

/* NULL if there is no such file. */
const char *embedded_text(const char *path);
