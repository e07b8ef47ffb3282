/* Finds a drop that lies beyond the last step of the model, from how fast its masters drift apart.
 */
#pragma once

#include "sim/run/forecast/flow.h"

/* The flow has had its long run, with no drop. The cause is DROP_NONE if none will come. */
struct drop far_drop_find(struct flow *flow);
