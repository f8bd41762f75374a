# Sourced by the scripts of the compatibility check.
set -euo pipefail
export LC_ALL=C
unset DOTGLASS_UPDATE DOTGLASS_OUT LD_LIBRARY_PATH

here=$(dirname "$(realpath "${BASH_SOURCE[0]}")")
root=$(realpath "$here/../..")
corrections=$here/corrections.txt
jobs=$(getconf _NPROCESSORS_ONLN)

release_commit=269462b
work=$root/build-compat
release=$work/release # holds source/, build/, prefix/ and what was built against that prefix
today=$work/today
driver=$work/driver

failures=0
passes=0

die() {
    echo "compat: $*" >&2
    exit 2
}

# Shows a step's output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || { echo "$output" >&2; return 1; }
}

is_corrected() { # name of a check
    local kind what
    while IFS='|' read -r kind _ what _; do
        read -r kind <<<"$kind"
        read -r what <<<"$what"
        [[ $kind != check || $1 != $what ]] || return 0
    done < <(grep '^ *check' "$corrections")
    return 1
}

# Runs one named check, and goes on if it fails. Within it, any failed command is a failure.
check() { # name, command
    local output status
    if is_corrected "$1"; then
        echo "skipped by a correction: $1"
        return
    fi

    set +e
    output=$(set -e; "${@:2}" 2>&1)
    status=$?
    set -e

    if [ "$status" = 0 ]; then
        passes=$((passes + 1))
    else
        failures=$((failures + 1))
        echo "FAIL $1"
        tail -n 60 <<<"$output" | sed 's/^/    /'
    fi
}

finish() { # what was checked
    echo "$1: $passes passed, $failures failed"
    [ "$failures" = 0 ]
}
