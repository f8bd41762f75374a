#!/usr/bin/env bash
# A program with one controller has none of the others, and no ROM. Takes the build folder.
build=$(realpath "$1")
. "$(dirname "$0")/../programs/common.sh"

mkdir dotglass
cp "$build/amalgamation/dotglass.h" dotglass
link() { exits 0 cc -O1 -I. -ffunction-sections -fdata-sections -Wl,--gc-sections -o "$1" "$root/tests/package/only.c" "${@:2}"; }

# The rows of the % sign, as most ROMs have them.
has_rom() { grep -qaF $'\x18\x19\x02\x04\x08\x13\x03' "$1"; }
has_rom "$build/dotglass" || fail 'the whole program has no ROM to be found'

link small -DDG_ONLY -DDG_WITH_KS0108 "$build/amalgamation/dotglass.c"
exits 0 cmake -S "$root" -B library -DDOTGLASS_ONLY=ks0108 -DDOTGLASS_{IO,SDL,AVR,INSTALL,STATIC_AND_SHARED}=OFF -DCMAKE_BUILD_TYPE=Debug
exits 0 cmake --build library
link static library/libdotglass.a

for program in small static; do
    exits 0 "./$program"
    is out 'the controller of the 16x2 is left out of this build
the controller of the nokia5110 is left out of this build
the controller of the st7920-128x64 is left out of this build
ks0108-128x64
ks0108-192x64'
    nm "$program" >symbols
    lacks symbols dg_hd44780
    lacks symbols dg_st7565r
    ! has_rom "$program" || fail "$program has a ROM"
done
