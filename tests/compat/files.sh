#!/usr/bin/env bash
# The release's scripts, goldens, fonts and recordings, with today's program.
. "$(dirname "$0")/common.sh"
old=$release/prefix/bin/dotglass
new=$today/prefix/bin/dotglass
examples=$release/source/docs/examples
golden=$release/source/tests/golden

rm -rf "$work/files"
mkdir -p "$work/files/recordings"
cd "$work/files"

draws() { # golden, arguments of dotglass
    "$new" "${@:2}" -o today.png
    "$release/same_picture" today.png "$1" || die "the picture differs from $1"
}

same_output() { # arguments of dotglass
    "$old" "$@" >release.out
    "$new" "$@" >today.out
    diff -u release.out today.out
}

# For input that comes with no golden: the release makes one.
same_screen() { # file, options
    local picture
    picture=$(basename "$1").png
    quietly "$old" check --update --golden "$picture" "$@"
    "$new" check --golden "$picture" --out failures "$@"
}

for script in "$release"/source/tests/scripts/*.lcd; do
    check "script/$(basename "$script" .lcd)" "$new" check --strict --out failures "$script"
done

for demo in "$examples"/demos/*.lcd; do
    name=$(basename "$demo" .lcd)
    check "demo/$name" "$new" check --strict --out failures "$demo" --golden "$golden/demos/$name.png"
done
check capture/garbled.lcd same_screen "$examples/garbled.lcd"
check capture/garbled.csv same_screen "$examples/garbled.csv" -m 16x2

for font in "$release"/source/fonts/*.font; do
    name=$(basename "$font" .font)
    check "font/$name/file" draws "$golden/fonts/$name.png" font "$font" --scale 2
    check "font/$name/built-in" draws "$golden/fonts/$name.png" font "$name" --scale 2
    check "font/$name/unicode" same_output font "$font"
done

# The script from which the release drew its glass goldens.
printf 'module 8x2\ninit\ntext "Glass"\ncmd C0\ntext "23°C"\ncmd 0E\n' >glass.lcd
for picture in "$golden"/glass/*.png; do
    name=$(basename "$picture" .png)
    check "glass/$name" draws "$picture" run glass.lcd --look "${name%-*}" --backlight "${name##*-}" --scale 3
done

"$driver/compat-record" "$release/prefix/lib/libdotglass-io.so" "$corrections" recordings
for recording in recordings/*.lcd recordings/*.vcd; do
    check "recording/${recording##*/}" same_screen "$recording"
done

finish "The release's files"
