/* Commands that we print for a user to paste into a shell. */
#pragma once

/* The word, quoted if a POSIX shell would change it. The caller frees it; NULL if out of memory. */
char *shell_quote(const char *word);
