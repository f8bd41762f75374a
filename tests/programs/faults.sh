#!/usr/bin/env bash
# Each example of a fault gives its report first, and none once it is mended as its comment says.
dotglass=$(realpath "$1")
source "$(dirname "$0")/common.sh"

shown=0
fault() { # example, id, the mending as a sed script
    exits 0 "$dotglass" run "$root/docs/examples/faults/$1.lcd"
    head -n 1 err >first
    has first "  $2  "

    sed -E "$3" "$root/docs/examples/faults/$1.lcd" >mended.lcd
    exits 0 "$dotglass" run mended.lcd
    lacks err ' ms  '
    shown=$((shown + 1))
}

try='s/^(wait|cmd) [^ ]+ +# try /\1 /'
fault bus-width bus-width '/^power|^wait 50ms/d'
fault clear-too-soon write-while-busy "$try"
fault cold-start write-while-busy "$try"
fault half-a-row off-glass 's/^# goto/goto/'
fault nibble-order nibble-order '/delete it/d'
fault no-contrast blank-glass "$try"
fault one-chip unwritten-ram 's/^chip 0.*/init/; /^cmd 3F/d'
fault open-rw unknown-level 's/RW=Z/RW=0/'
fault println unwritten-ram '/delete this/d'
fault short-pulse pulse-width "$try"
fault upside-down orientation "$try"
fault wire-order wire-order 's/^(write .) .*meant as/\1/'

examples=("$root"/docs/examples/faults/*.lcd)
[ $shown = ${#examples[@]} ] || fail "an example has no line here"
