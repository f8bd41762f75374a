#!/usr/bin/env bash
# Advice, corners and wiring, on captures that a recorded bus is bent into. Takes dotglass's path.
. "$(dirname "$0")/common.sh"
dotglass=$1
garbled=$root/docs/examples/garbled.csv

# A CSV of a 4-bit host. Takes its labels, the microseconds between nibbles and between bytes, and
# words: one hex digit is a lone strobe, two a command, and +TEXT data.
bus() {
    echo "Time [us],$1"
    local within=$2 between=$3 time=100 word at
    row() { echo "$time,$1,$2,$(($3 & 1)),$(($3 >> 1 & 1)),$(($3 >> 2 & 1)),$(($3 >> 3))"; }
    strobe() { for e in 0 1 0; do row "$1" $e "$2"; time=$((time + 1)); done; time=$((time + $3)); }
    byte() { strobe "$1" $(($2 >> 4)) "$within"; strobe "$1" $(($2 & 15)) "$between"; }
    for word in "${@:4}"; do
        case $word in
        +*) for ((at = 1; at < ${#word}; at++)); do byte 1 "$(printf %d "'${word:at:1}")"; done ;;
        ?) strobe 0 $((16#$word)) "$between" ;;
        *) byte 0 $((16#$word)) ;;
        esac
    done
}
named=RS,E,D4,D5,D6,D7
whole=(3 3 3 2 28 08 01 06 0C +Hello)

# The map that a message gives, pasted into a shell.
follow() { exits 0 bash -c "'$dotglass' run $1 -m 16x2 --text --strict $(grep -o -- "$2.*" err | grep -o -- '--map .*')"; }

bus 'RS,E,LCD D7,LCD D6,LCD D5,LCD D4' 1 5000 "${whole[@]}" >turned.csv
exits 1 "$dotglass" run turned.csv -m 16x2 --strict
[ "$(grep -c ' ms  ' err)" = 1 ] || fail 'more than the cause was told'
lacks err assume-init
follow turned.csv wire-order
has out Hello

bus 'Channel 0,Channel 1,Channel 2,Channel 3,Channel 4,Channel 5' 1 5000 "${whole[@]}" |
    awk -F, -v OFS=, 'NR > 1 { print $1, $6, $3, $4, $7, $2, $5; next } 1' >numbered.csv
exits 0 "$dotglass" run - -m 16x2 --text --strict < <(cat numbered.csv)
has out Hello
follow numbered.csv 'from the traffic'
has out Hello

bus $named 1 5000 2 28 0C 01 06 +Hi 2 28 0C 01 06 +Hi >slip.csv
exits 0 "$dotglass" run slip.csv -m 16x2
has err 'warning  nibble-order'
lacks err 'would have accepted'
exits 1 "$dotglass" run slip.csv -m 16x2 --corners
has out 'no margins'

bus $named 0 1 "${whole[@]}" >scaled.csv
exits 0 "$dotglass" run scaled.csv -m 16x2
has err timing=off
exits 0 "$dotglass" run - -m 16x2 < <(cat "$garbled")
lacks err 'would have accepted'

bus $named 1 5000 80 +Running >late.csv
exits 0 "$dotglass" run late.csv -m 16x2
has err 'warning  bus-width'
has err '--assume-init 4,'

bus $named 1 5000 2 28 0C 01 06 +Hi C0 +there >short.csv
exits 0 "$dotglass" run short.csv -m 16x2 --corners
has out '4-bit FAILS'
exits 1 "$dotglass" run short.csv -m 16x2 --restart
exits 0 "$dotglass" run numbered.csv -m 16x2 --restart

# 410 clocks at 190 kHz are 2,158 us, though that chip loses the Clear itself.
printf 'init\nwait 5ms\nwrite 0 0C\nwait 45us\nwrite 0 01\nwait 2050us\nwrite 1 41\n' >margin.lcd
exits 1 "$dotglass" run margin.lcd --corners
has out '-108 us    the wait after Clear Display'

printf 'Time [us],register_select,read_write,enable,x,y\n0,0,0,0,0,0\n' >spelt.csv
exits 2 "$dotglass" run spelt.csv
has err 'RS=register_select,RW=read_write,E=enable'
printf 'GHDLwave\n\020\0' >bench.ghw
exits 2 "$dotglass" run bench.ghw
has err --vcd=
