#!/bin/sh
# Makes the picture of docs/throughput.md. Needs build/edmacsim.
set -eu
cd "$(dirname "$0")/../.."

"${EDMACSIM:-build/edmacsim}" sweep --read xb=2048,yb=1023 --write xb=2048,yb=1023 \
  --vary mode=2,4,8,16 --vary width=8,16,32,64,128,256,512,1024,2048 \
  --plot docs/pictures/modes.svg >/dev/null
