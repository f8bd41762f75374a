#!/usr/bin/env bash
# The dotglass command. Takes its path.
. "$(dirname "$0")/common.sh"
dotglass=$1

exits 0 "$dotglass" --help
has out Examples
for command in run trace check list info font; do exits 0 "$dotglass" $command --help; done
exits 2 "$dotglass"
exits 2 "$dotglass" ran
exits 2 "$dotglass" run

printf 'module 8x2\ninit\ntext "Hi \\"\\x00"\nwait 1s\ncmd C0\ntext "!"\nread 0\n' >hi.lcd
exits 0 "$dotglass" run hi.lcd
is out $'┌────────┐\n│Hi "₀   │\n│!       │\n└────────┘'
exits 0 "$dotglass" run - --text --at=500ms <hi.lcd
is out $'Hi "₀   \n        '
exits 0 "$dotglass" run hi.lcd -m1x2 --dots
is out "$(printf '%s\n' '#...#' '#...#' '#...#' '#####' '#...#' '#...#' '#...#' ..... ..#.. ..#.. ..#.. ..#.. ..... ..... ..#.. .....)"
exits 0 "$dotglass" run hi.lcd --json --set 'osc=250 kHz' --allow stale-read,unwritten-ram
for part in '"module": "8x2"' '"Hi \"₀   "' '[72, 105, 32, 34, 0, 32, 32, 32]' '"address": 65' '"reads": [192]' '"diagnostics": []'; do has out "$part"; done
exits 0 "$dotglass" run "$root/docs/examples/demos/eg7504c.lcd"
has out '█████'
exits 0 "$dotglass" run hi.lcd -o hi.gif --look blue --scale 2
[ "$(head -c 6 hi.gif)" = GIF89a ] || fail "no GIF"

printf 'init\nwrite 0 01\nwrite 1 41\nwrite 1 42\n' >hasty.lcd
exits 0 "$dotglass" run hasty.lcd --json
has err "ms  error  write-while-busy  data 41 'A' lost"
has err '(2 times)'
has out '"id": "write-while-busy", "severity": "error"'
has out '"count": 2'
exits 1 "$dotglass" run hasty.lcd --strict
printf 'init\nexpect row 0 "x"\n' >wrong.lcd
exits 1 "$dotglass" run wrong.lcd
has err 'wrong.lcd:2: row 0 differs'

# Bad usage and bad input.
printf 'init\ncmd 1FF\n' >bad.lcd
exits 2 "$dotglass" run bad.lcd -o never.gif
has err "bad.lcd:2: '1FF' is over FF"
[ -z "$(find . -name 'never*' -o -name '*.tmp')" ] || fail "a file was left"
for options in '-m 16y2' '--set chip=z80' '--set chip' '--at 5' '--scale 0' '--text --json' '--tex' '--text=1' '-o' '-o x.jpg' '-o no/x.png' \
    '--style shiny' '--style flat --look tn' '--look red' '--contrast 200' '--sample-rate fast'; do
    # shellcheck disable=SC2086
    exits 2 "$dotglass" run hi.lcd $options
done
exits 2 "$dotglass" run $'no\e[2Jfile'
has err 'no\x1B[2Jfile: cannot read'
exits 2 sh -c '"$0" run hi.lcd >/dev/full' "$dotglass"
has err 'cannot write to standard output'
mkfifo pipe
exits 141 bash -c 'exec 3<>pipe 4>pipe 3<&-; "$0" run hi.lcd --allow unwritten-ram >&4' "$dotglass"
is err ''
printf 'init\nwait 1000s\n' >long.lcd
exits 2 "$dotglass" run long.lcd -o long.gif
has err 'ten minutes'

exits 0 "$dotglass" list
has out 'EA DIP204B-6NLW   20x4          KS0073'
exits 0 "$dotglass" info EA X16017AR
has out '11 /WR'
has out '80 x 36 x 11.1 mm'
exits 0 "$dotglass" info ea-n20025ar
has out 'thin: no datasheet'
exits 2 "$dotglass" info 16y2
exits 0 "$dotglass" font a00
has out '5x   P  Q  R  S  T  U  V  W  X  Y  Z  [  ¥  ]'
exits 0 "$dotglass" font "$root/fonts/a02.font" --dots
has out '48    49'
exits 2 "$dotglass" font a01
roms=$(sed 's/.*which takes //; s/, or a font file.*//; s/custom,//; s/,//g' err)
exits 0 "$dotglass" font --help
for rom in $roms; do has out " $rom"; done

printf 'init\ntext "Hi"\nread 0\nread 0\nwait ready\nread 0\nwrite 0 01\nwrite 1 41\nwrite 1 42\ncmd 40\ndata 1F*20\ncmd A8 A8\n' >trace.lcd
exits 0 "$dotglass" trace trace.lcd
for part in '38  Function Set: 8-bit, 2 lines' 'Write Data "Hi"' 'Read Busy Flag: ready  (3 polls over 37.0 us)' "'A' lost" '(2 times)' '... (20 bytes)' \
    'in all: invalid-address (DDRAM) 2 times'; do has out "$part"; done
[ "$(grep -A1 'Clear Display$' out | tail -n 1 | awk '{ print $4 }')" = write-while-busy ] || fail "the loss is not in place"

exits 1 "$dotglass" run - --corners <"$root/docs/examples/garbled.lcd"
has out 'the wait after Clear Display is 1.70 ms; a legal 190 kHz HD44780U needs 2.16 ms'
has out '270 kHz ok'
exits 0 "$dotglass" run hi.lcd --corners
lacks out LOSES
exits 2 "$dotglass" run hi.lcd --corners --set timing=off
has err 'timing is off'
exits 2 "$dotglass" run - --corners <<<'wait 1ms'
has err 'no instruction or data reached the module'
# RS moving while E is high breaks every sheet, also the ST7066U's, whose set-up time is 0.
printf 'init\nwait 1ms\npins D=41\nwait 1us\npins E=1\nwait 1us\npins RS=1\nwait 1us\npins E=0\n' >moved.lcd
exits 0 "$dotglass" run moved.lcd --corners
lacks out 'kHz ok'
lacks out 'was high is'
# E high for 300 ns does for the HD44780U (230 ns), but not for the HD44780 (450 ns).
printf 'init\nwait 1ms\npins RS=1 D=41\nwait 1us\npins E=1\nwait 300ns\npins E=0\n' >brief.lcd
exits 0 "$dotglass" run brief.lcd --strict
exits 0 "$dotglass" run brief.lcd --corners
exits 1 "$dotglass" run brief.lcd --corners --strict

# Text that never shows gets a reason.
exits 0 "$dotglass" run - <<<'text "Hi"'
has err 'the display off; `init` starts it'
exits 0 "$dotglass" run - <<<$'init 4\nwrite 1 41'
has err 'half a byte'
exits 0 "$dotglass" run - --set interface=i2c <<<'i2c write 3F 08'
has err ':1: nothing answers at 3F; the backpack is at 27'
exits 0 "$dotglass" run - -m dfrobot-rgb <<<'i2c write 62 00'
has err 'the PCA9633 is at 60'
exits 0 "$dotglass" run - -m grove-rgb <<<'i2c write 62 0D 00'
has err ':1: the byte 0D is not acknowledged at 62'
exits 0 "$dotglass" run - -m AQM0802 <<<$'init\ncmd 39 42\ndata 1F'
lacks err CGRAM
exits 0 "$dotglass" run - -m DIP204-4 <<<$'init\ncmd 34 42\ndata 1F'
lacks err CGRAM
exits 0 "$dotglass" run hi.lcd --look blue --map RS=ch0
has err 'add -o FILE.png'
has err 'this is a script'
exits 2 "$dotglass" run hi.lcd --txt
has err 'did you mean --text?'
exits 0 "$dotglass" help run
has out 'Usage: dotglass run'

# The walk-through of docs/captures.md.
exits 0 "$dotglass" run "$root/docs/examples/garbled.csv" -m 16x2 --text
has err 'a chip at 412 kHz would have accepted these writes'
exits 0 "$dotglass" run "$root/docs/examples/garbled.csv" -m 16x2 --text --set osc=412kHz --allow clock-range --strict
has out 'Temp 21.5 C'

# Golden checks.
mkdir -p screens/deep
cp hi.lcd screens/a.lcd
cp hi.lcd $'screens/deep/<b&\e>.lcd'
cp "$root/docs/examples/garbled.csv" screens/c.csv
exits 1 "$dotglass" check screens
has out 'to accept this screen: dotglass check --update screens/a.lcd'
exits 0 "$dotglass" check --update screens/c.csv -m 20x2
exits 0 "$dotglass" check --update screens
has out 'updated screens/a.png'
lacks out 'updated screens/c.png'
exits 0 "$dotglass" run hi.lcd -o hi.png
cmp hi.png screens/a.png
exits 0 "$dotglass" check hi.lcd --golden screens/a.png
exits 1 "$dotglass" check screens/c.csv --strict
sed -i 's/Hi/Ho/' screens/a.lcd
cp bad.lcd screens/b.lcd
exits 2 "$dotglass" check screens --out failures --junit report.xml
has out 'row 0 expected |Hi "₀   |'
has out '2 passed, 2 failed'
has report.xml 'tests="4" failures="1" errors="1"'
has report.xml 'name="screens/deep/&#60;b&#38;\x1B&#62;.lcd"'
[ -f failures/screens_a.actual.png ] && [ -f failures/screens_a.diff.png ] || fail "no pictures"
exits 0 "$dotglass" check screens/a.lcd --mask cells:0,1,1
mkdir empty
exits 2 "$dotglass" check empty
