#!/bin/sh
# Makes math.woff2, a subset of STIX Two Math 2.12 (licence: OFL.txt). Needs npm, and `pip install fonttools brotli`.
# The MATH table stays, and with it the larger sizes and the pieces of each bracket, radical and large operator.
# A character that is left out here comes from the visitor's own fonts.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cd "$work"
tar xzf "$(npm pack --silent @fontsource/stix-two-math@5.3.0)"

upright=20-7E,A0,391-3A9,2009
italic=1D434-1D467,210E,1D6FC-1D71B
bold=1D400-1D433
sets=2102,2115,211D,2124,2112,1D4AA
accents=AF,2C6,2D9,2DC,302-304,307,2015,203E
signs=B1,B7,D7,2026,2032,2113,2192,21A6,21D2,2202,2207,2208,2212,2218,221E,223C,2248,2260,2261,2264,2265,226A,226B,2282,22C5,22EF
growing=2016,220F,2211,221A,2223,2225,222B,222E,2308-230B,27E8,27E9

pyftsubset package/files/stix-two-math-latin-400-normal.woff2 --output-file="$here/math.woff2" --flavor=woff2 \
  --unicodes="$upright,$italic,$bold,$sets,$accents,$signs,$growing" --layout-features= --no-hinting --name-IDs='*'
