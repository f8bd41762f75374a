#!/usr/bin/env bash
# No file is lost, and nothing passes unseen. Takes the path of dotglass.
. "$(dirname "$0")/common.sh"
dotglass=$1
capture=$root/docs/examples/garbled.csv

# Runs a command that must end with a status, and leave a file as it was.
keeps() {
    cp "$1" before
    exits "${@:2}"
    cmp -s "$1" before || fail "$1 was changed by: ${*:3}"
}

# Inputs, and files of another kind.
exits 0 "$dotglass" run "$root/docs/examples/demos/eg7504c.lcd" --scale 1 -o logo.png
printf 'module EG7504C\ninit\nimage logo.png\ninit\n' | tee logo.lcd >z.lcd
keeps logo.png 2 "$dotglass" check --update logo.lcd
has err 'drawn by a script'
keeps logo.png 2 "$dotglass" run logo.lcd -o ./logo.png
keeps logo.png 2 "$dotglass" run logo.lcd --at 0ns -o logo.png
printf 'module EG7504C\ninit\n' >logo.lcd
keeps logo.png 2 "$dotglass" check --update logo.lcd z.lcd
printf 'init\ntext "A"\n' | tee a.lcd >b.lcd
keeps a.lcd 2 "$dotglass" check --update --golden a.lcd b.lcd
keeps a.lcd 2 "$dotglass" check --junit a.lcd b.lcd
cp a.lcd notes.xml
keeps notes.xml 2 "$dotglass" check --junit notes.xml b.lcd

# One golden, two screens.
mkdir twins
cp a.lcd twins/a.lcd
cp "$capture" twins/a.CSV
exits 2 "$dotglass" check --update twins
has err 'would share the golden'
printf 'init\nexpect image x.png\ntext "A"\nexpect image x.png\n' >twice.lcd
exits 2 "$dotglass" check --update twice.lcd
[ ! -e x.png ] && [ ! -e twins/a.png ] || fail 'a shared golden was written'
printf 'init\ntext "%s"\nexpect image x.png\n' A >one.lcd
printf 'init\ntext "%s"\nexpect image x.png\n' B >two.lcd
exits 2 "$dotglass" check --update one.lcd two.lcd
exits 0 "$dotglass" check one.lcd

# A run that failed writes nothing, even what came before the failure.
printf 'init\ntext "B"\nexpect image x.png\nexpect row 0 "C"\n' >fails.lcd
keeps x.png 1 "$dotglass" check --update fails.lcd
printf 'init\ntext "B"\nexpect image x.png\nwrite 0 01\nwrite 0 01\n' >loses.lcd
keeps x.png 1 "$dotglass" check --update --strict loses.lcd
for command in run trace; do keeps x.png 1 env DOTGLASS_UPDATE=1 "$dotglass" $command --strict loses.lcd; done
printf 'Time [s],RS,E,D4,D5,D6,D7\n0,0,0,0,0,0,0\n1.0,0,0,0,0,0,0\n' >idle.csv
exits 1 "$dotglass" run idle.csv --strict
has err 'warning  no-traffic'
exits 1 "$dotglass" check --update idle.csv -m 16x2
[ ! -e fails.png ] && [ ! -e loses.png ] && [ ! -e idle.png ] || fail 'a failed run wrote a golden'

for no in false FALSE no off 0 ''; do keeps x.png 1 env DOTGLASS_UPDATE=$no "$dotglass" run two.lcd; done
exits 0 env DOTGLASS_UPDATE=True "$dotglass" check two.lcd --junit new/folder/j.xml
has new/folder/j.xml '<skipped message="the golden was updated"/><system-out>updated x.png'

# A picture that names no module.
cp "$capture" bare.csv
exits 0 "$dotglass" run a.lcd -m 20x4 --style glass -o bare.png
keeps bare.png 2 "$dotglass" check --update bare.csv
keeps bare.png 1 "$dotglass" check bare.csv
has out 'name it with -m'

# What is cut off, or hidden.
printf 'init\nwait 1s\nexpect row 0 "x"\nexpect row 1 "x"\n' >late.lcd
exits 0 "$dotglass" run late.lcd --at 500ms
has err 'late.lcd:3: the run stops before this `expect`, so it is not checked, nor are 1 more'
for command in run trace 'check --update'; do exits 1 "$dotglass" $command late.lcd --at 500ms --strict; done
exits 0 "$dotglass" run "$capture" --at 5s
has err 'past the end of the capture'
exits 2 "$dotglass" check one.lcd --mask cells:0,0,16 --mask dots:0,8,80,8
has err 'hide the whole screen'

mkdir -p tree/.hidden elsewhere
cp a.lcd elsewhere/A.LCD
ln -s ../elsewhere tree/link
ln -s ../tree elsewhere/loop
printf '\0\5' >tree/._a.lcd
exits 1 "$dotglass" check tree
has out 'FAIL    tree/link/A.LCD'
has out '0 passed, 1 failed'
has err 'tree/.hidden is hidden'

exits 0 "$dotglass" run "$capture" --map RS=ch0
has err "ch0 is 'LCD_RS'"

# Ctrl-C, and a reader that leaves.
mkdir stopped
exits 124 bash -c 'yes "cmd 0C" | timeout -s INT 0.2 "$0" run - -o stopped/a.gif' "$dotglass"
[ -z "$(ls -A stopped)" ] || fail 'a temporary file was left'
exits 0 bash -c 'yes "cmd 0C" | "$0" trace - | head -1' "$dotglass"

printf 'init\nwait 599s\n' >long.lcd
exits 0 "$dotglass" run long.lcd -o long.gif
