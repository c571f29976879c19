#!/bin/sh
# Draws the manual's pictures into docs/images, or into the folder that is given.
set -eu
folder=${1:-$(dirname "$0")/../docs/images}

plume screen --stack-height 14 --diameter 0.6 --exit-velocity 9 --exit-temp 70C -Q 18kg/h \
  --building-height 9 --building-width 18 --building-length 40 \
  --min-distance 80 --limit 350ug/m3 --background 20ug/m3 --plot "$folder/dryer.svg" >/dev/null

plume screen --stack-height 32 --diameter 1.2 --exit-velocity 12 --exit-temp 150C -Q 4 --limit 200ug/m3 \
  --building-height 22 --building-width 30 --building-length 60 --fumigation \
  --terrain-height 55 --terrain-distance 900 --plot "$folder/screen.svg" >/dev/null

plume conc --class D -H 50 -Q 10 -u 4 -x 0:8000:100 -y -1500:1500:100 --plot "$folder/footprint.svg" >/dev/null

"$(dirname "$0")/site.sh" --standard eu-so2-1h --background 20ug/m3 --plot "$folder/site.svg" >/dev/null
