# Sourced by the tests of the programs. Each runs in a temporary folder.
set -euo pipefail
root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset DOTGLASS_UPDATE DOTGLASS_OUT

fail() {
    echo "${BASH_SOURCE[-1]}:${BASH_LINENO[-2]}: $*" >&2
    tail -n 15 out err >&2 || true
    exit 1
}

# Runs a command, keeps its output in `out` and `err`, and requires its exit status.
exits() {
    local status=0
    "${@:2}" >out 2>err || status=$?
    [ "$status" = "$1" ] || fail "exit status $status, not $1: ${*:2}"
}

has() { grep -qF -- "$2" "$1" || fail "$1 lacks: $2"; }
lacks() { ! grep -qF -- "$2" "$1" || fail "$1 has: $2"; }
is() { [ "$(cat "$1")" = "$2" ] || fail "$1 is not: $2"; }

needs() {
    for tool; do
        command -v "$tool" >/dev/null || { echo "skipped: $tool is not installed"; exit 77; }
    done
}
