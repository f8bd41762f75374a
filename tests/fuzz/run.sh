#!/usr/bin/env bash
# Usage: run.sh BUILD_FOLDER SECONDS [TARGET...]. The corpus grows in BUILD_FOLDER/corpus.
# To keep a finding as a test, copy it to inputs/TARGET-what-it-was.
set -uo pipefail
here=$(dirname "$(realpath "$0")")
build=$(realpath "$1")
seconds=$2
shift 2
[ $# -gt 0 ] || set -- script font vcd csv sigrok snapshot settings firmware hd44780 ks0073 sed1200 sed1300 eg7504c upd7228 \
    st7032 st7036 aip31068 ks0108 st7920 st7565r pcd8544 sed1520 mcp23008 mcp23017 hc595

fuzz() {
    local corpus=$build/corpus/$1 work status
    work=$(mktemp -d -p /dev/shm 2>/dev/null || mktemp -d)
    mkdir -p "$corpus"
    cp "$here/inputs/$1"-* "$corpus" 2>/dev/null
    (cd "$work" && FUZZ_TARGET=$1 "$build/fuzzer" "$corpus" -max_total_time="$seconds" -max_len=2048 -timeout=20 \
        -artifact_prefix="$build/$1-" >"$build/$1.log" 2>&1)
    status=$?
    rm -rf "$work"
    if [ $status = 0 ]; then echo "$1: $(tail -n 1 "$build/$1.log")"; else echo "$1: FOUND SOMETHING; see $build/$1.log"; fi
    return $status
}

export -f fuzz
export here build seconds
printf '%s\n' "$@" | xargs -P "${JOBS:-$(nproc)}" -n 1 bash -c 'fuzz "$0"'
