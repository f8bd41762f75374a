#!/usr/bin/env bash
# Font charts and glass looks against their pictures. DOTGLASS_REDRAW=1 writes them again.
. "$(dirname "$0")/common.sh"
dotglass=$1
golden=$root/tests/golden

same() {
    [ -z "${DOTGLASS_REDRAW:-}" ] || cp new.png "$1"
    "$compare" new.png "$1" || fail "$1 differs"
}
compare=$2

for rom in a00 a02 cyrillic european ks0073 sed1200-0a sed1200-0b upd7228; do
    exits 0 "$dotglass" font $rom --scale 2 -o new.png
    same "$golden/fonts/$rom.png"
done

printf 'module 8x2\ninit\ntext "Glass"\ncmd C0\ntext "23°C"\ncmd 0E\n' >in.lcd
for look in tn silver yellow-green blue ftn; do
    for light in on off; do
        exits 0 "$dotglass" run in.lcd --look $look --backlight $light --scale 3 -o new.png
        same "$golden/glass/$look-$light.png"
    done
done
