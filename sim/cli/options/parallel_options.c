/* Reads the options that spread work over cores and machines. */
#include "sim/cli/options/parallel_options.h"

#include <sched.h>
#include <stdio.h>
#include <string.h>

#include "sim/base/text/number.h"
#include "sim/cli/options/camera_options.h"

const struct option_spec parallel_options[] = {
    {"jobs", "J", "use J threads (default: one for each core)"},
    {"shard", "I/N", "do only part I of N; 'edmacsim merge' joins their --json"},
    {0},
};

bool options_jobs(const struct arguments *arguments, unsigned *jobs, struct error *error)
{
    cpu_set_t cores;
    *jobs = sched_getaffinity(0, sizeof(cores), &cores) == 0 ? (unsigned)CPU_COUNT(&cores) : 1;
    return options_u32(arguments, "jobs", 1, CPU_SETSIZE, jobs, error);
}

static bool parse_shard(const char *text, struct shard *shard, struct error *error)
{
    char index[32];
    size_t length = strcspn(text, "/");
    if (length == 0 || length >= sizeof(index) || !text[length] || strchr(text + length + 1, '/'))
        return error_set(error, "'%s' is not of the form I/N, such as 1/4", text);
    snprintf(index, sizeof(index), "%.*s", (int)length, text);
    if (!number_parse_u32(text + length + 1, 1, SHARDS_MAX, &shard->count, error))
        return error_at(error, "N in I/N");
    return number_parse_u32(index, 1, shard->count, &shard->index, error) ||
           error_at(error, "I in I/N");
}

bool options_shard(const struct arguments *arguments, struct shard *shard, struct error *error)
{
    const char *text = arguments_value(arguments, "shard");
    *shard = SHARD_WHOLE;
    return !text || parse_shard(text, shard, error) || error_at(error, "--shard");
}
