#!/usr/bin/env bash
# run.sh [STEPS [OPTION...]]: checks today's checkout against release 1.0.0. STEPS and the options
# go to the traffic driver; README.md has the rest.
set -euo pipefail
. "$(dirname "$0")/common.sh"

steps=()
if [ $# -gt 0 ]; then
    [[ $1 =~ ^[0-9]+$ ]] || die "usage: run.sh [STEPS [--seed N] [--run N] [--trace]]"
    steps=(--steps "$@")
fi

"$here/build.sh"

# The traffic takes longest, so it runs beside the rest.
"$driver/compat-compare" "$release/prefix/lib/libdotglass.so" "$today/prefix/lib/libdotglass.so" \
    --corrections "$corrections" "${steps[@]}" "$release"/source/tests/golden/snapshots/*.snapshot \
    >"$work/traffic.log" 2>&1 &
traffic=$!
trap 'kill "$traffic" 2>/dev/null' EXIT

broken=()
"$here/abi.sh" "$release/prefix" "$today/prefix" || broken+=(interface)
"$here/programs.sh" || broken+=(programs)
"$here/files.sh" || broken+=(files)
wait "$traffic" || broken+=(traffic)
trap - EXIT
cat "$work/traffic.log"

if [ ${#broken[@]} -gt 0 ]; then
    echo "NOT compatible with release $release_commit: ${broken[*]}"
    echo "If a difference is meant, add a line to tests/compat/corrections.txt."
    exit 1
fi
echo "Compatible with release $release_commit."
