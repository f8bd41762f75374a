#!/usr/bin/env bash
# Breaks one timing or addressing fact at a time, in a copy. A test with expected values must
# notice: the reference models, which would notice nearly anything, are left out.
set -euo pipefail
root=$(realpath "$(dirname "$0")/../..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$root"
cp -r CMakeLists.txt LICENSE docs emu fonts frontends include lib tests "$work"
cd "$work"

build() { cmake --build build --parallel "$(nproc)" >log 2>&1 || { cat log; exit 2; }; }
passes() { ctest --test-dir build --parallel "$(nproc)" --timeout 60 -E 'reference|other_tools|fuzz' >log 2>&1; }
cmake -B build -DDOTGLASS_TESTS=ON -DDOTGLASS_SDL=OFF -DDOTGLASS_AVR=OFF -DDOTGLASS_INSTALL=OFF \
    -DDOTGLASS_STATIC_AND_SHARED=OFF -DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS_DEBUG=-O1 >/dev/null
build
passes || { cat log; exit 2; }

tried=0
survived=0
mutant() { # what is wrong, file, right text, wrong text
    local text
    text=$(<"$root/$2")
    [[ $text == *"$3"* ]] || { echo "$2 no longer has: $3"; exit 2; }
    printf '%s\n' "${text/"$3"/"$4"}" >"$2"
    build
    tried=$((tried + 1))
    if passes; then
        survived=$((survived + 1))
        echo "SURVIVED  $1"
    else
        printf 'caught    %-58s %s\n' "$1" "$(awk '/^\t *[0-9]+ - / && !/Skipped/ { print $3 }' log | sed -n 1,3p | xargs)"
    fi
    cp "$root/$2" "$2"
}

mutant 'HD44780U: Clear takes 409 clocks' emu/controllers/hd44780/parts.c '100, 4100}, 15' '100, 4090}, 15'
mutant 'KS0066: data takes 10 clocks' emu/controllers/hd44780/parts.c '100, 110,' '100, 100,'
mutant 'HD44780U: the counter lags by 1 clock' emu/controllers/hd44780/parts.c '4100}, 15,' '4100}, 10,'
mutant 'HD44780U: E may be high for 229 ns' emu/controllers/hd44780/parts.c '(500, 230,' '(500, 229,'
mutant 'HD44780U: 194 ns of data set-up do at 3 V' emu/controllers/hd44780/parts.c '60, 20, 195' '60, 20, 194'
mutant 'ST7066U: power-on takes 39 ms' emu/controllers/hd44780/parts.c '0,            40,' '0,            39,'
mutant 'HD44780: the busy flag lasts 1 ns longer' emu/controllers/hd44780/interface.c 'since_ns < busy->for_ns' 'since_ns <= busy->for_ns'
mutant 'HD44780: blink takes 102,000 clocks' emu/controllers/hd44780/display.c '= 102400' '= 102000'
mutant 'HD44780: Clear leaves I/D alone' emu/controllers/hd44780/instructions.c 'hd->increment = true;' ''
mutant 'HD44780: no jump out of the address gap' emu/controllers/hd44780/addresses.c '== HD44780_GAP_BITS' '== 0x80'
mutant 'HD44780: Home keeps the shift' emu/controllers/hd44780/instructions.c 'hd->shifter->restore(hd);' ''
mutant 'HD44780: a CGRAM write shifts the display' emu/controllers/hd44780/instructions.c 'hd->entry_shift && !hd->in_cgram' 'hd->entry_shift'
mutant 'HD44780: a status read keeps the nibble phase' emu/controllers/hd44780/interface.c '(void)interface_count_strobe(hd, INTERFACE_PAIR_READ);' ''
mutant '6800 bus: data is taken after the edge' emu/bus/bus6800.c $'held);\n        bus6800_e_falls(device, now_ns, held)' $'held);\n        bus6800_e_falls(device, now_ns, pins)'
mutant '16x4: rows 3 and 4 start at 14 and 54' lib/core/modules.c '(r) - 2, 0, 0, c)' '(r) - 2, 0, 0, 20)'
mutant 'KS0073: data takes 11.5 clocks' emu/controllers/ks0073/ks0073.c '= 116' '= 115'
mutant 'KS0073: Clear takes 410 clocks' emu/controllers/ks0073/ks0073.c '= 4130' '= 4100'
mutant 'SED1200: busy for 15 clocks' emu/controllers/sed1200/sed1200.c '= 160}' '= 150}'
mutant 'SED1200: a line has 11 cells' emu/controllers/sed1200/sed1200.c 'sed, SED1200_LINE_SIZE)' 'sed, 11)'
mutant 'SED1300: busy for 25 clocks' emu/controllers/sed1300/sed1300.c '= 260' '= 250'
mutant 'EG7504C: a write cycle takes 1,299 ns' emu/controllers/eg7504c/eg7504c.h '= 1300' '= 1299'
mutant 'EG7504C: the column counter stops at 319' emu/controllers/eg7504c/eg7504c.h '= 639' '= 319'
mutant 'EG7504C: waking takes 39 ms' emu/controllers/eg7504c/eg7504c.h '= 40000000' '= 39000000'
mutant 'uPD7228: the pointer has 6 bits' emu/controllers/upd7228/upd7228.c 'distances[step]) % UPD7228_ADDRESSES' 'distances[step]) % UPD7228_BANK_1'
mutant 'KS0108: busy for 2 clocks' emu/controllers/ks0108/ks0108.c '[DG_PACE_SHORT] = 30' '[DG_PACE_SHORT] = 20'
mutant 'ST7920: a byte takes 4 clocks' emu/controllers/st7920/st7920.c '[DG_PACE_DATA] = 50' '[DG_PACE_DATA] = 40'
mutant 'ST7920: text is ORed over the bitmap' emu/controllers/st7920/display.c 'out[i].row[y] ^=' 'out[i].row[y] |='
mutant 'ST7565R: the column runs on to 132' emu/controllers/st7565r/st7565r.c 'column < ST7565R_COLUMNS - 1' 'column < ST7565R_COLUMNS'
mutant 'PCD8544: a step of Vop is 50 mV' emu/controllers/pcd8544/pcd8544.c '{3060, 60}' '{3060, 50}'
mutant 'SED1520: a reset chooses page 2' emu/controllers/sed1520/sed1520.c 'page = SED1520_PAGES - 1' 'page = SED1520_PAGES - 2'

echo "$((tried - survived)) of $tried caught"
[ $survived = 0 ]
