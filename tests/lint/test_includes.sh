#!/usr/bin/env bash
# The include check passes the tree, and notices each kind of planted fault.
. "$(dirname "$0")/../programs/common.sh"

planted() { # file, header, what must be said
    rm -rf tree && mkdir -p "tree/"{include,emu,lib,frontends} "tree/$(dirname "$1")" tree/emu/controllers/b
    echo '#include "emu/controllers/a/a.h"' >tree/emu/controllers/b/b.c
    echo "#include \"$2\"" >"tree/$1"
    exits 1 "$root/tests/lint/includes.sh" tree
    has out "$3"
}

exits 0 "$root/tests/lint/includes.sh"
planted emu/bus/x.c lib/text/text.h 'emu/bus/x.c:1: lib/text/text.h is against the flow'
planted lib/core/x.c lib/glass/glass.h 'against the flow'
planted lib/core/x.c emu/bridges/pcf8574/pcf8574.h 'against the flow'
planted lib/core/x.c ../glass/glass.h 'against the flow'
planted frontends/cli/x.c lib/core/lcd.h 'against the flow'
planted emu/controllers/a/a.c emu/controllers/b/b.h 'include each other'
