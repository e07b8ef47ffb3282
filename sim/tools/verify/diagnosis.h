/* All that a user needs about a failed case: what it did, a smaller one, and how to repeat them. */
#pragma once

#include <jansson.h>

#include "sim/tools/verify/campaign.h"

/* The `failure` of a report, as a new reference, and the shrunk case. NULL if the host is out of
 * memory. */
json_t *diagnosis_json(const struct campaign *campaign, uint64_t number,
                       struct verify_case *smallest);
/* case_describe() as a string. */
json_t *diagnosis_setup_json(const struct verify_case *test);
