#!/usr/bin/env bash
# abi.sh OLD_PREFIX NEW_PREFIX: fails if the libraries or headers in the second break the first's.
. "$(dirname "$0")/common.sh"
[ $# = 2 ] || die "usage: abi.sh OLD_PREFIX NEW_PREFIX"
old=$1
new=$2

# Without debug information abidiff would compare names alone, and pass.
same_abi() { # library
    local prefix
    for prefix in "$old" "$new"; do
        readelf -S "$prefix/lib/$1.so" | grep '\.debug_info' >/dev/null || die "$prefix/lib/$1.so has no debug information"
    done

    abidiff --no-default-suppression --no-added-syms --suppressions "$here/abi.suppressions" \
        --headers-dir1 "$old/include/dotglass" --headers-dir2 "$new/include/dotglass" \
        "$old/lib/$1.so" "$new/lib/$1.so"
}

# abidiff sees no macros, and calls a lost `const` or a renamed member harmless.
same_headers() {
    local includes=$'#include <dotglass/io.h>\n#include <dotglass/sdl.h>' growing promises
    growing=$(sed -n 's/^ *name_regexp = \(.*playback.*\)/\1/p' "$here/abi.suppressions")
    promises=$(cc -std=c11 -E -dD -I"$old/include" -x c - <<<"$includes" | awk -v growing="$growing" -f "$here/promises.awk")
    grep -q 'DG_PIN_SDA has changed' <<<"$promises" || die "the release's headers were not understood"

    cc -std=c11 -fsyntax-only -Werror -I"$new/include" -x c - <<<"$includes"$'\n'"$promises"
}

# A user may include any one header alone.
headers_stand_alone() {
    local header
    for header in "$old"/include/dotglass/*.h; do
        cc -std=c99 -pedantic-errors -fsyntax-only -I"$new/include" -x c - <<<"#include <dotglass/${header##*/}>"
    done
}

for library in libdotglass libdotglass-io libdotglass-sdl; do
    check "abi/$library" same_abi "$library"
done
check abi/declarations same_headers
check abi/headers headers_stand_alone
finish "Interface"
