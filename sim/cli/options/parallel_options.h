/* The options that spread work over cores and machines. */
#pragma once

#include "sim/base/shard.h"
#include "sim/cli/command.h"

/* --jobs and --shard */
extern const struct option_spec parallel_options[];

/* By default, one for each core that this process may use. */
bool options_jobs(const struct arguments *arguments, unsigned *jobs, struct error *error);
/* By default, the whole. */
bool options_shard(const struct arguments *arguments, struct shard *shard, struct error *error);
