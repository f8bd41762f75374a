#!/usr/bin/env bash
# Prints every figure of docs/performance.md. Usage: run.sh BUILD_FOLDER [workloads|operations|files|avr]
set -euo pipefail
export LC_ALL=C
build=$(realpath "$1")
ops=$build/bench-operations
dotglass=$build/dotglass
firmware=$(realpath "$(dirname "$0")/../programs/firmware")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

least() { sort -g | sed -n 1p; }
calc() { awk "BEGIN { printf \"$1\", $2 }"; }
nanoseconds() { for _ in 1 2 3 4 5; do "$ops" "$1" "$2" 2>&1 >/dev/null; done | least; }

total() { # program, name, count, callgrind options
    valgrind --tool=callgrind --callgrind-out-file=/dev/null --log-file=log "${@:4}" "$1" "$2" "$3" >/dev/null 2>&1 ||
        { echo "$2 ended with a wrong screen or a diagnostic" >&2; exit 1; }
    awk '/Collected/ { print $4 }' log
}
instructions() { calc %.0f "($(total "$1" "$2" $(($3 * 2)) "${@:4}") - $(total "$@")) / $3"; }

workloads() {
    local name budget about count
    "$build/bench-workloads" | while read -r name budget about; do
        count=$([[ $about = *second* ]] && echo 4 || echo 640)
        printf '%-46s %12s instructions   budget %s\n' "$name: $about" "$(instructions "$build/bench-workloads" "$name" "$count")" "$budget"
    done
    "$build/bench-bytes" | while read -r name budget about; do
        printf '%-46s %12s instructions   budget %s\n' "a byte: $about" \
            "$(calc %.0f "$(instructions "$build/bench-bytes" "$name" 100 '--toggle-collect=send_burst*') / 10")" "$budget"
    done
    "$build/bench-screens" | while read -r name budget count about; do
        printf '%-46s %12s instructions   budget %s\n' "$about" "$(calc %.0f "$(instructions "$build/bench-screens" "$name" 20 $([ "$count" = 1 ] || echo --toggle-collect=dg_drive)) / $count")" "$budget"
    done
}

counted() { # name, count, budget, label
    printf '%-46s %12s ns %12s instructions   budget %s\n' "$4" "$(nanoseconds "$1" $(($2 * 100)))" "$(instructions "$ops" "$1" "$2")" "$3"
}

compared() { # name, count, its function, baseline in ns, budget, label
    local ns
    ns=$(nanoseconds "$1" "$2")
    printf '%-46s %12s ns %12s instructions   %s x memcpy, budget %s\n' "$6" "$ns" "$(instructions "$ops" "$1" 10 "--toggle-collect=$3")" "$(calc %.3f "$ns / $4")" "$5"
}

operations() {
    counted drive 20000 - 'a write by pins at 2 MHz, all limits checked'
    counted frame-unchanged 80000 50 'dg_frame_at, 20x4, nothing changed'
    counted frame-one 4096 1000 '20x4: address, one byte, frame'
    counted frame-all 320 9000 '20x4: 4 addresses, 80 bytes, frame'
    local dots pixels
    dots=$(nanoseconds copy-dots 20000)
    pixels=$(nanoseconds copy-pixels 300)
    printf '%-46s %12s ns\n' 'memcpy of 64,000 bytes' "$dots" 'memcpy of 1280x800 RGBA' "$pixels"
    compared panel-frame 2000 dg_frame_at "$dots" 3 'EG7504C: frame after all RAM changed'
    compared flat 300 dg_flat_render "$pixels" 2 'flat RGBA, 1280x800'
    compared glass 60 dg_glass_render "$pixels" 12 'glass RGBA, 1280x800, all fading'
    compared glass-bare 60 dg_glass_render "$pixels" 12 '  without the bezel'
    compared glass-settled 20000 dg_glass_next_change "$pixels" 'next to nothing' '  settled'
    compared flat-cell 2000 dg_flat_update "$pixels" - '20x4: one cell, flat'
    compared glass-cell 200 dg_glass_update "$pixels" - '20x4: one cell, glass'
    compared copy-module 2000 dg_copy "$pixels" - 'EG7504C and glass: dg_copy'
    compared snapshot 200 dg_snapshot_save "$pixels" - '  a snapshot, at rest'
    printf '%-46s %12s bytes                       budget 4096\n' 'state of a 16x2, frame included' "$("$ops" size)"
}

# Sets `seconds` to the best of some runs, and `megabytes` to the most memory of the last.
timed() {
    local runs=$1 start
    shift
    seconds=$(for _ in $(seq "$runs"); do
        start=$EPOCHREALTIME
        /usr/bin/time -f %M -o memory "$@" >/dev/null 2>errors || { cat errors >&2; exit 1; }
        calc '%.3f\n' "$EPOCHREALTIME - $start"
    done | least)
    megabytes=$(calc %.1f "$(cat memory) / 1000")
}

replay() { # label, file
    timed 3 "$dotglass" run "$2" -m 16x2 --strict --text
    printf '%-46s %12s s  %12s MB\n' "$1" "$seconds" "$megabytes"
}

against() { # label, runs, budget, command...
    local ours=$seconds
    timed "$2" "${@:4}"
    printf '%-46s %12s s  %12s MB             ours is %s x, budget %s\n' "$1" "$seconds" "$megabytes" "$(calc %.3f "$ours / $seconds")" "$3"
}

session() {
    printf 2 >version
    printf '[device 1]\ncapturefile=logic-1\nsamplerate=24 MHz\nunitsize=1\ntotal probes=6\nprobe1=RS\nprobe2=E\nprobe3=D4\nprobe4=D5\nprobe5=D6\nprobe6=D7\n' >metadata
    "$build/bench-inputs" samples "$1" | split -b 4194304 --numeric-suffixes=1 -a 4 - chunk
    for chunk in chunk*; do mv "$chunk" "logic-1-$((10#${chunk#chunk}))"; done
    rm -f bus.sr
    zip -qm bus.sr version metadata logic-1-*
}

files() {
    "$build/bench-inputs" vcd 20000000 >bus.vcd
    replay 'VCD of 20 MB' bus.vcd
    "$build/bench-inputs" vcd 200000000 >bus.vcd
    replay 'VCD of 200 MB' bus.vcd
    against '  sigrok-cli reading it' 1 0.2 sigrok-cli -I vcd -i bus.vcd -O null
    rm bus.vcd
    session 50000000
    replay '.sr of 50 million samples' bus.sr
    session 500000000
    replay '.sr of 500 million samples' bus.sr
    against '  unzip -p' 3 1.5 unzip -p bus.sr

    mkdir screens
    for i in $(seq 1000); do printf 'module 16x2\ninit\ntext "Screen %d"\ncmd C0\ntext "of a thousand"\n' "$i" >"screens/$i.lcd"; done
    "$dotglass" check --update screens >/dev/null
    timed 5 "$dotglass" check screens
    printf '%-46s %12s s  %12s MB\n' '1,000 golden checks of a 16x2' "$seconds" "$megabytes"
    seq 1000 >numbers
    against '  1,000 starts of /bin/true' 5 1 xargs -a numbers -n 1 /bin/true
}

avr() {
    local name
    for name in parallel busy; do
        avr-gcc -Os -mmcu=atmega328p -DF_CPU=16000000UL -o $name.elf "$firmware/$name.c"
        timed 7 "$build/dotglass-avr" $name.elf --board uno --for 10s --text --strict
        printf '%-46s %12s s  %12s MB\n' "10 s of $name.c in dotglass-avr" "$seconds" "$megabytes"
        against '  in bare simavr' 7 1.3 "$build/bench-bare-avr" $name.elf 10
    done
}

echo "$(sed -n 's/^model name.*: //p' /proc/cpuinfo | sed -n 1p), $(nproc) cores; $(cc --version | sed -n 1p)"
for part in ${2:-workloads operations files avr}; do "$part"; done
