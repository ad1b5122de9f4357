#!/bin/sh
# Made the text files of this folder, with the command of release 726d922: sh make.sh PATH-OF-HALLPOLY
# They stand for what users have saved, so they are never made again. A new version gets new files.
set -e
hallpoly=$1
free='< u, v | >'
mixed='< u, v | u^4 = v^2, [v, u]^6 >'

"$hallpoly" convert '< x, y, z, w | [y, x] = z^(10^30), [z, x] = w^-2 >' --to json > presentation-1.json
"$hallpoly" convert '< x, y, z, w | [y, x] = z, x^4 = w^3, z^2 >' --to json > presentation-2.json
"$hallpoly" mul presentation-1.json 1,2,3,4 -5,6,-7,8 --json > element-1.json
"$hallpoly" mul presentation-2.json 3,1,1,4 3,-6,0,8 --json > element-2.json

lists=product,power,inverse,conjugation
"$hallpoly" polys free:2,3 --show $lists --to json > polynomials-1.json
"$hallpoly" polys free:2,3 --show $lists --binomial --to json > polynomials-1.binomial.json
"$hallpoly" polys --generic 5 --show $lists,conditions,groebner --to json > polynomials-1.generic.json

for name in free mixed; do
  eval "group=\$$name"
  "$hallpoly" nq "$group" 4 > nq-$name.txt
  "$hallpoly" nq "$group" 4 -p > nq-$name.p.txt
  "$hallpoly" nq "$group" 4 -g > nq-$name.g.txt
  "$hallpoly" nq "$group" 4 -g -p > nq-$name.g-p.txt
  "$hallpoly" nq "$group" 4 --json > nq-$name.report.json
  for format in relations gap magma oscar json; do
    "$hallpoly" nq "$group" 4 --to $format > nq-$name.to-$format.txt
  done
done
"$hallpoly" nq "$free" --max-class 4 > nq-free.incomplete.txt || true
"$hallpoly" nq "$free" --max-class 4 --json > nq-free.incomplete.json || true
