/* A transfer's description as JSON. */
#pragma once

#include "models/camera.h"
#include "sim/output/report/json.h"

/* What `explain --json` prints. */
json_t *explain_json(const struct camera *camera, const struct transfer *transfer,
                     const struct warnings *warnings);
