#!/usr/bin/env bash
# Makes the picture in docs/logs.md. Needs edmacsim in build/ or at $EDMACSIM.
set -euo pipefail
cd "$(dirname "$0")/../.."
"${EDMACSIM:-build/edmacsim}" replay docs/examples/activity.log --timeline docs/pictures/activity.svg
