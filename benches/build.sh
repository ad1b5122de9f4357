#!/usr/bin/env bash
# Times a clean release build of a new crate that only multiplies, and then of a program that also
# reads a presentation and finds a quotient: for this checkout, and for each commit that is named.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
TIMEFORMAT='%1R s, with %1U s of processor time'

measure() {
    cd "$scratch"
    rm -rf user
    cargo new --quiet --vcs none user
    cd user
    cargo add --quiet hallpoly --path "$2"
    cargo fetch --quiet
    echo 'fn main() { println!("{}", hallpoly::TGroup::new([1]).mul(&[1, 2, 3], &[4, 5, 6])); }' >src/main.rs
    printf '%s, a product: ' "$1"
    time cargo build --quiet --release
    cat >src/main.rs <<'RUST'
fn main() {
    let g: hallpoly::FinitePresentation = "< a, b; x | x^4 >".parse().unwrap();
    println!("{:?}", g.nilpotent_quotient(None).unwrap().group().unwrap().order());
}
RUST
    printf '%s, then a quotient: ' "$1"
    time cargo build --quiet --release
}

measure checkout "$root"
for commit in "$@"; do
    mkdir "$scratch/$commit"
    git -C "$root" archive "$commit" | tar -x -C "$scratch/$commit"
    measure "$commit" "$scratch/$commit"
done
