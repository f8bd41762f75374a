#!/usr/bin/env bash
# The Z80 example must come to the same end, on the same cycle, after its rewind.
. "$(dirname "$0")/common.sh"

exits 0 "$1"
has out 'saved    [Hello           ]'
has out 'finished [Hello from a Z80]'
[ "$(sed -n 1,2p out | cut -c10-)" = "$(sed -n 3,4p out | cut -c10-)" ] || fail "the second run differs"
