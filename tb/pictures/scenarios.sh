#!/usr/bin/env bash
# Draws docs/examples/scene.png, and makes the manual's pictures of scenarios and images from it.
# Needs ImageMagick, and edmacsim in build/ or at $EDMACSIM.
set -euo pipefail
cd "$(dirname "$0")/../.."
edmacsim=${EDMACSIM:-build/edmacsim}
scene=docs/examples/scene.png
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
compact=(-strip -define png:compression-level=9 +dither -colors 255)

# A lighthouse by day, with something too bright and something too dark for the zebras.
convert -size 1x12 gradient:'#3f7fd0-#bfe0f5' -scale 720x330! -background '#1d5f8f' \
  -extent 720x480 \
  -fill '#fffdf0' -draw 'circle 130,95 130,145' \
  -fill '#dfe9f2' -draw 'roundrectangle 520,70 680,102 16,16 roundrectangle 560,48 640,84 18,18' \
  -fill '#5b7f96' -draw 'polygon 0,330 90,240 170,295 240,255 330,330' \
  -fill '#4f93bf' -draw 'rectangle 40,360 150,364 rectangle 90,400 220,404 rectangle 20,440 110,444' \
  -fill '#3f8f45' -draw 'ellipse 470,480 300,150 180,360' \
  -fill '#101014' -draw 'polygon 560,480 600,405 660,385 720,420 720,480' \
  -fill '#e4e0d6' -draw 'polygon 385,350 402,150 448,150 465,350' \
  -fill '#cf3a30' -draw 'polygon 388,312 392,272 458,272 462,312' \
  -draw 'polygon 395,232 399,192 451,192 455,232 polygon 398,116 425,88 452,116' \
  -fill '#f5c842' -draw 'rectangle 406,117 444,142' \
  -fill '#30343c' -draw 'rectangle 394,142 456,151 rectangle 416,322 434,350' \
  "${compact[@]}" "PNG8:$scene"

# Puts the named scratch pictures side by side, each over its label.
row() {
  local output=$1 panels=()
  shift
  while [ $# -gt 0 ]; do
    panels+=(-label "$2" "$scratch/$1.png")
    shift 2
  done
  montage -font DejaVu-Sans -pointsize 13 -fill '#1f2328' "${panels[@]}" -tile x1 \
    -geometry +10+6 "$scratch/row.png"
  convert "$scratch/row.png" "${compact[@]}" "PNG8:docs/pictures/$output"
}

# Crops 320 x 160 pixels from (376, 40), and skips this many bytes after each line.
crop() {
  "$edmacsim" run --load-image "0x02000000:uyvy=$scene" --src '0x02000000 + 40*1440 + 376*2' \
    --read "xb=640,yb=159,off1b=$1" --write xb=640,yb=159 \
    --save-image "0x02000000:uyvy:720x480=$scratch/before.png" \
    --save-image "0x08000000:uyvy:320x160=$scratch/$2.png" >/dev/null
}

crop 800 after
crop 796 sheared
mogrify -fill none -stroke white -strokewidth 3 -draw 'rectangle 374,38 697,201' "$scratch/before.png"
mogrify -resize 62.5% "$scratch"/{before,after,sheared}.png
row before-after.png before 'before: 720 x 480 pixels, pitch 1440' \
  after 'after, with off1b = 800' sheared 'and with off1b = 796'

"$edmacsim" run docs/examples/5d2-zebras.ini \
  --save-image "0x41b00000:uyvy:720x480,0x40d00000:overlay=$scratch/zebras.png" >/dev/null
"$edmacsim" run docs/examples/dual-iso.ini \
  --save-image "0x42000000:raw14:720x480=$scratch/dual-iso.png" >/dev/null
mogrify -crop 420x240+60+30 +repage "$scratch"/{zebras,dual-iso}.png
row zebras-dual-iso.png zebras 'from 5d2-zebras.ini' dual-iso 'from dual-iso.ini'

"$edmacsim" run docs/examples/40d-liveview.ini --timeline docs/pictures/timeline.svg >/dev/null

# The last point overflows, which is status 1.
"$edmacsim" sweep docs/examples/5d3-raw-recording.ini --set frames=1 --vary fps=20..44:6 \
  --plot docs/pictures/stages.svg >/dev/null || [ $? = 1 ]
