#include "models/devices/kinds.h"

const struct stream_kind *const stream_kinds[] = {NULL};
const struct master_kind *const master_kinds[] = {NULL};
