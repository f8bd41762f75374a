#!/usr/bin/env bash
# prove.sh [PATTERN]: plants changes in a scratch copy of the release. The check must notice each
# break, and let each allowed change pass. Run it after editing the check; it takes some minutes.
. "$(dirname "$0")/common.sh"
only=${1:-*}
scratch=$work/proof
headers=include/dotglass
edited=()

"$here/build.sh"
rm -rf "$scratch"
mkdir -p "$scratch/prefix"
cp -r "$release/source" "$scratch/source"
ln -s ../build "$scratch/prefix/lib"
ln -s ../source/include "$scratch/prefix/include"
quietly cmake -S "$scratch/source" -B "$scratch/build" -DCMAKE_BUILD_TYPE=Debug \
    -DBUILD_SHARED_LIBS=ON -DDOTGLASS_STATIC_AND_SHARED=OFF -DDOTGLASS_INSTALL=OFF

# Takes back the last change, and builds with the next.
plant() { # pairs of a file and a sed script
    local file
    for file in "${edited[@]}"; do cp "$release/source/$file" "$scratch/source/$file"; done
    edited=()

    while [ $# -gt 0 ]; do
        edited+=("$1")
        cp "$scratch/source/$1" "$scratch/before"
        sed -i "$2" "$scratch/source/$1"
        ! cmp -s "$scratch/before" "$scratch/source/$1" || die "'$2' changes nothing in $1"
        shift 2
    done
    quietly cmake --build "$scratch/build" --parallel "$jobs" --target dotglass-io dotglass-sdl
}

gives() { # exit status, text in the output, command
    local status=0 output
    output=$("${@:3}" 2>&1) || status=$?
    echo "$output"
    [ "$status" = "$1" ] && grep -q -- "$2" <<<"$output"
}

abi() { # name, exit status, text in the output, edits
    [[ $1 == $only ]] || return 0
    plant "${@:4}"
    check "$1" gives "$2" "$3" "$here/abi.sh" "$release/prefix" "$scratch/prefix"
}

compare() { # corrections
    "$driver/compat-compare" "$release/prefix/lib/libdotglass.so" "$scratch/build/libdotglass.so" \
        --steps 200 --corrections <(echo "$1")
}

# The traffic must notice it; and not with the correction, if there is one.
behaviour() { # name, text in the report, correction, edits
    [[ $1 == $only ]] || return 0
    plant "${@:4}"
    check "$1" gives 1 "$2" compare ""
    [ -z "$3" ] || check "$1/corrected" gives 0 " 0 different" compare "$3"
}

abi abi/growth 0 "0 failed" \
    $headers/lcd.h 's/^DG_END_DECLS/DG_API int dg_added(void);\n&/' \
    lib/core/create.c '$a int dg_added(void) { return 1; }' \
    $headers/base.h 's/^    DG_ERROR_IO /    DG_ERROR_IO, DG_ERROR_ADDED /;s/"1\.0\.0"/"1.1.0"/' \
    $headers/watch.h 's/^} dg_\(event\|diagnostic\|access\);/    uint64_t added;\n&/' \
    $headers/inspect.h 's/^} dg_module;/    const char *added;\n&/;s/^    DG_BUS_I2C/&, DG_BUS_ADDED/' \
    $headers/frame.h 's/^} dg_frame;/    uint8_t added;\n&/' \
    $headers/golden.h 's/^} dg_golden_options;/    bool added;\n&/' \
    $headers/player.h 's/^} dg_\(player_options\|playback\);/    uint64_t added;\n&/' \
    $headers/corners.h 's/^} dg_\(corner\|margin\);/    uint64_t added;\n&/' \
    lib/core/lcd.h 's/^struct dg_lcd {/&\n    double added;/' \
    lib/replay/player.h 's/^struct dg_player {/&\n    double added;/'

abi abi/removed-function 1 "Removed function" $headers/base.h 's/^DG_API \(uint64_t dg_cycles_to_ns\)/\1/'
abi abi/removed-sdl-function 1 "FAIL abi/libdotglass-sdl" $headers/sdl.h 's/^DG_API \(void dg_window_close\)/\1/'
abi abi/signature 1 "FAIL abi/libdotglass$" \
    $headers/base.h 's/cycles, uint32_t hz/cycles, uint64_t hz/' \
    lib/core/units.c 's/cycles, uint32_t hz/cycles, uint64_t hz/'
abi abi/lost-const 1 "conflicting types for .dg_bus_pins" \
    $headers/pins.h 's/dg_bus_pins(const /dg_bus_pins(/' lib/core/pins.c 's/dg_bus_pins(const /dg_bus_pins(/'
abi abi/enumerator 1 "DG_EVENT_READ has changed" $headers/watch.h 's/^    DG_EVENT_READ,/    DG_EVENT_ADDED,\n&/'
abi abi/moved-member 1 "dg_event.waited_ns has moved" \
    $headers/watch.h 's/waited_ns, required_ns;/required_ns, waited_ns;/'
abi abi/retyped-beside-growth 1 "dg_playback.failures has another type" \
    $headers/player.h 's/uint32_t failures;/int32_t failures;/;s/^} dg_playback;/    uint64_t added;\n&/'
abi abi/final-layout 1 "dg_glyph has a final layout" $headers/font.h 's/^} dg_glyph;/    uint32_t added;\n&/'
abi abi/final-padding 1 "FAIL abi/libdotglass$" $headers/inspect.h 's/^} dg_byte;/    bool added;\n&/'
abi abi/macro 1 "DG_MAX_SCALE has changed" $headers/render.h 's/DG_MAX_SCALE 32/DG_MAX_SCALE 64/'

behaviour traffic/one-nanosecond "EG7504C" "" emu/eg7504c/eg7504c.c 's/CYCLE_NS = 1300/CYCLE_NS = 1299/'
behaviour traffic/blink "KS0073" "" emu/ks0073/display.c 's/BLINK_CLOCKS = 100000/BLINK_CLOCKS = 100001/'
behaviour traffic/snapshot-order "interface=i2c" "" \
    emu/pcf8574/pcf8574.c 's/NULL, scl, 1/NULL, swap, 1/;s/NULL, sda, 1/NULL, scl, 1/;s/NULL, swap, 1/NULL, sda, 1/'
behaviour traffic/glass "glass.pixels" "ignore | * | glass.pixels | planted" \
    lib/glass/paint.c 's/whole \* 100 >= pitch \* 94/whole * 100 >= pitch * 80/'
behaviour traffic/command "uPD7228" "command | uPD7228 | 01 | planted" \
    emu/upd7228/upd7228.c 's/upd7228_stop,  *"STOP"/upd7228_disp, "STOP"/'
behaviour traffic/stop "uPD7228" "stop | uPD7228 | event.STOP.* | planted" \
    emu/upd7228/upd7228.c 's/upd7228_stop,  *"STOP"/upd7228_disp, "STOP"/'

finish "Planted changes"
