#!/usr/bin/env bash
# The release's examples and programs, not rebuilt, on today's libraries; and its examples'
# source on today's headers.
. "$(dirname "$0")/common.sh"
examples=$release/source/docs/examples
bin=$release/prefix/bin

rm -rf "$work/programs"
mkdir -p "$work/programs"
cd "$work/programs"

on_today() { LD_LIBRARY_PATH=$today/prefix/lib "$@"; }

# Were a program to find the release's libraries, all else here would pass whatever today's do.
loads_today() { # program
    local found
    found=$(on_today ldd "$1" | grep libdotglass)
    echo "$found"
    ! grep -vF "=> $today/prefix/lib/" <<<"$found"
}

# Standard error is left out: its wording may change.
same_result() { # exit status, command
    local old=0 new=0
    "${@:2}" >release.out 2>release.err || old=$?
    on_today "${@:2}" >today.out 2>today.err || new=$?

    [ "$old $new" = "$1 $1" ] || { cat today.err; die "exit status $new, and $old with the release's libraries; expected $1"; }
    [ -s release.out ] || die "the release printed nothing"
    diff -u release.out today.out
}

same_picture() { # arguments of dotglass
    "$bin/dotglass" "$@" -o release.png
    on_today "$bin/dotglass" "$@" -o today.png
    "$release/same_picture" release.png today.png
}

# The catalogue may grow, and its columns with it.
lists_every_module() {
    "$bin/dotglass" list | tr -s ' ' >release.out
    on_today "$bin/dotglass" list | tr -s ' ' >today.out
    ! grep -vxFf today.out release.out
}

# SDL turns the signal into a closed window, so a program that is well ends with status 0.
shows_until_closed() {
    SDL_VIDEODRIVER=dummy on_today timeout --preserve-status --kill-after=10 2 "$@"
}

passes_its_test() { # build folder, test
    on_today ctest --test-dir "$1" --tests-regex "^$2\$" --no-tests=error --output-on-failure
}

examples_build() {
    cmake -S "$examples" -B "$today/examples" -DCMAKE_PREFIX_PATH="$today/prefix" \
        -DCMAKE_C_FLAGS="-Werror=implicit-function-declaration -Werror=incompatible-pointer-types"
    cmake --build "$today/examples" --parallel "$jobs"
    test -x "$today/examples/example-window"
}

for program in "$bin"/* "$release"/examples/example-*; do
    check "loads/${program##*/}" loads_today "$program"
done

check rebuilt/compile examples_build
for name in hello menu menu-hasty; do
    check "example/$name" passes_its_test "$release/examples" "example-$name"
    check "rebuilt/$name" passes_its_test "$today/examples" "example-$name"
done
check example/z80 same_result 0 "$release/examples/example-z80"
check rebuilt/z80 on_today "$release/source/tests/programs/z80.sh" "$today/examples/example-z80"
check example/window shows_until_closed "$release/examples/example-window"

for demo in "$examples"/demos/*.lcd; do
    name=$(basename "$demo" .lcd)
    check "dotglass/json/$name" same_result 0 "$bin/dotglass" run "$demo" --json --strict
    check "dotglass/trace/$name" same_result 0 "$bin/dotglass" trace "$demo"
    check "dotglass/flat/$name" same_picture run "$demo"
    check "dotglass/glass/$name" same_picture run "$demo" --style glass --scale 2
done
check dotglass/list lists_every_module
check dotglass/info same_result 0 "$bin/dotglass" info 40x4
check dotglass/font same_result 0 "$bin/dotglass" font a02
check dotglass/check same_result 0 "$bin/dotglass" check --strict "$release/source/tests/scripts"
check dotglass/capture same_result 0 "$bin/dotglass" run "$examples/garbled.csv" -m 16x2 --json
check dotglass/corners same_result 1 "$bin/dotglass" run "$examples/garbled.lcd" --corners

check dotglass-view shows_until_closed "$bin/dotglass-view" "$examples/demos/hd44780.lcd" --inspector

check dotglass-avr/parallel same_result 0 "$bin/dotglass-avr" "$release/parallel.elf" --board uno \
    --input 7=0@50ms,7=1@100ms,7=0@300ms --until 'Presses: 2' --json --strict
check dotglass-avr/i2c same_result 0 "$bin/dotglass-avr" "$release/twi.elf" --board nano \
    --i2c 0x27 --for 100ms --json --strict

finish "The release's programs"
