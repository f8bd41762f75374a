#!/usr/bin/env bash
# dotglass-avr with whole boards: inputs, every bus, sketches, and what it says when nothing shows.
. "$(dirname "$0")/common.sh"
avr=$1
needs avr-gcc avr-objcopy

compile() { exits 0 avr-gcc -Os "-mmcu=${mcu:-atmega328p}" -DF_CPU=16000000UL -o "$1.elf" "$root/tests/programs/firmware/$2.c" "${@:3}"; }
shows() { # text, options
    exits 0 "$avr" board.elf --shield keypad --text --strict --for 200ms "${@:2}"
    has out "$1"
}

# A conversion gives 1023 at the supply.
compile board board
shows 'A1023 E255 L0'
shows 'A255 ' --input A0=1.25V@0s
shows 'A0 ' --input A0=1@0s,A0=0@100ms
shows 'A144 ' --input up=1@100ms
shows 'A740 ' --input select@100ms
shows 'A1023 ' --input select@10ms
shows ' L5' --input 2=0@100ms
mcu=atmega2560 compile mega board -DCHANNEL=9
exits 0 "$avr" mega.elf --board mega --wire RS=PB0,E=PB1,D4=PD4,D5=PD5,D6=PD6,D7=PD7 --input A9=1000mV@0s,A1=1@0s --until 'A204 '
mcu=atmega32u4 compile leonardo board -DCHANNEL=7
exits 0 "$avr" leonardo.elf --board leonardo --wire RS=17,E=15,D4=4,D5=PD5,D6=12,D7=6 --input A0=1@0s --until 'A1023 '

printf ':010000002AD5\r\n:00000001FF\r\n' >letter.eep
printf '\x07' >letter.bin
shows ' E42 ' --eeprom letter.eep
shows ' E7 ' --eeprom letter.bin
exits 2 "$avr" board.elf --shield keypad --eeprom letter.bin --record letter.bin
head -n 1 letter.eep >cut.eep
exits 2 "$avr" board.elf --shield keypad --eeprom cut.eep
has err 'cut.eep:1: the file is cut off'

# At 9,600 baud a byte takes 1.04 ms, so 14 of them outlast one screen but not two.
shows 'a, b@cA' --uart 'c\x41@150ms' --uart 'a, b@@100ms'
shows 'piped' --uart-file - < <(printf piped)
printf '%0100d' 0 >long.txt
printf 'end' >>long.txt
exits 1 "$avr" board.elf --shield keypad --uart-file long.txt --until d --for 170ms
exits 0 "$avr" board.elf --shield keypad --uart-file long.txt --until d --for 210ms
exits 2 "$avr" board.elf --shield keypad --uart hello
has err 'TEXT@TIME'

exits 0 "$avr" board.elf --shield keypad --uart 'later@0s' --until A1023 --settle 5ms --text
has out 'E255 L0'
exits 1 "$avr" board.elf --shield keypad --until A1023 --settle 30ms --for 300ms
has err 'had not settled'

compile eager board -DSTART_MS=1
exits 0 "$avr" eager.elf --shield keypad --set power=cold --until A1023 --strict
exits 1 "$avr" eager.elf --freq 16MHz --wire RS=PB0,E=PB1,D4=PD4,D5=PD5,D6=PD6,D7=PD7 --set power=cold --for 100ms --strict
shows A1023 --wire RW=GND
exits 1 "$avr" board.elf --shield keypad --wire RW=10 --for 200ms --strict
has err 'RW is undriven'

# Each bus.
on() { # bus, commands, data, module, options
    compile bus buses "-DBUS=BY_$1" "-DCOMMANDS=$2" "-DDATA=$3" "-DSPI_MODE=${mode:-0}"
    exits 0 "$avr" bus.elf --board uno --for 100ms --strict --allow unwritten-ram -m "${@:4}"
}
begins() { [[ $(head -n 1 out) == "$1"* ]] || fail "the first line does not begin with $1"; }
spi=(--wire SI=11,SCK=13,CS=10,RS=9)
nokia=(0x21,0xC0,0x13,0x20,0x0C 1,0,1,1 nokia5110 --dots)

on SPI "${nokia[@]}" "${spi[@]}"
begins '#.##.'
mode=0x0C on SPI 0xA1,0x2F,0x27,0x81,0x16,0xAF 1,0,1,1 'EA DOGM128-6' "${spi[@]}" --dots
begins '#.##.'
mode=0x20 on SPI 0x84,0x03,0xC8,0x04,0x30 0x80,0,0x80 nokia5110 "${spi[@]}" --dots
begins '#.#.'
on SPI 0x39,0x1C,0x52,0x69,0x74,0x0C "'S','T'" 'EA DOGM162' --set interface=serial "${spi[@]}" --text
begins ST
on START_BYTE 0x30,0x0C,0x01 "'3','D'" st7920-128x64 --set interface=serial --wire SID=11,SCLK=13,CS=10 --text
begins 3D
on 595 0x33,0x32,0x28,0x0C "'5','9','5'" 16x2 --set backpack=adafruit-spi --wire DAT=11,CLK=13,LAT=10 --text
begins 595
on 6800 0x3F 1,0,1 ks0108-128x64 --wire D=PD,RS=9,E=8,CS1=10,CS2=11 --dots
begins "#.#$(printf '.%.0s' {1..61})#.#"
on 8080 0xAF,0xB8 1,0,1 sed1520-122x32 --set interface=8080 --wire D=PD,A0=9,WR=8,CS1=10,CS2=11 --dots
begins "#.#$(printf '.%.0s' {1..58})#.#"
on 8080 0xA1,0x2F,0x27,0x81,0x16,0xAF 1,0,1 st7565r-128x64 --set interface=8080 --wire D=PD,A0=9,WR=8,CS=10 --dots
begins '#.#.'
on TWI 0x7C,0,0x39,0x14,0x70,0x56,0x6C,0x0C "0x7C,0x40,'A','Q'" AQM1602 --wire SDA=A4,SCL=A5 --text
begins AQ
on SOFT_I2C 0x7C,0,0x38,0x0C "0x7C,0x40,'G','r'" grove-rgb --text
begins Gr
on TWI 0x40,0,0 0x40,9,0x80 16x2 --set backpack=adafruit --allow no-traffic --json
has out '"backlight": true'
on TWI 0x40,0,0x1F 0x40,0x14,0x80 16x2 --set backpack=adafruit-shield --allow no-traffic --input up@1ms --json
has out '"backlight_rgb": [255, 0, 0]'

# In modes 1 and 2 the data changes as the clock rises, which these chips take it on.
for mode in 0x04 0x08; do
    compile bus buses -DBUS=BY_SPI "-DCOMMANDS=${nokia[0]}" -DDATA=1 -DSPI_MODE=$mode
    exits 1 "$avr" bus.elf --board uno -m nokia5110 "${spi[@]}" --for 20ms --strict
    has err 'data hold after the latching edge: 0 ns'
done

# At a sixteenth of 100 MHz, the clock is high for 80 ns.
mode=0 on SPI "${nokia[@]}" "${spi[@]}"
exits 1 "$avr" bus.elf --board uno --freq 100MHz -m nokia5110 "${spi[@]}" --for 20ms --strict
has err 'SCLK high: 80 ns'

# When nothing shows.
exits 0 "$avr" bus.elf --board uno -m nokia5110 --wire SI=3,SCK=4,CS=5,RS=6 --for 100ms
has err 'it works with --wire SCLK=13,SDIN=11,DC=9,SCE=10'
exits 0 "$avr" board.elf --board uno --for 200ms
has err 'the pins that moved are 8, 9, 4, 5, 6, 7; it works with --wire RS=8,E=9,D4=4,D5=5,D6=6,D7=7'
exits 0 "$avr" board.elf --shield keypad -m 40x4 --for 200ms
has err 'E2 is not wired'
compile doze board -DDOZE
exits 0 "$avr" doze.elf --shield keypad
has err 'asleep since 50.0 ms, with nothing to wake it: no interrupt is enabled'
compile twi twi
exits 0 "$avr" twi.elf --board uno --i2c 3F --for 50ms
has err 'it called 20, 27'
exits 0 "$avr" twi.elf --board uno --for 50ms
has err 'this module has no I2C'

# From a sketch to a screen.
mkdir -p 'My [1]/build/arduino.avr.uno' project/{src,.pio/build/small}
touch -d '1 hour ago' 'My [1]/My.ino' project/src/main.cpp
exits 2 "$avr" 'My [1]/My.ino'
has err "arduino-cli compile --fqbn arduino:avr:uno --export-binaries 'My [1]'"
cp board.elf 'My [1]/build/arduino.avr.uno/My.ino.elf'
exits 0 "$avr" 'My [1]' --wire RS=8,E=9,D4=4,D5=5,D6=6,D7=7 --until A0
lacks err older
touch -d '1 minute' 'My [1]/My.ino'
exits 0 "$avr" 'My [1]/My.ino' --shield keypad --until A1023
has err 'My.ino.elf is older than My [1]/My.ino'

printf '[env:small]\r\nboard = nanoatmega328\r\n' >project/platformio.ini
exits 2 "$avr" project
has err 'pio run -d project'
cp board.elf project/.pio/build/small/firmware.elf
exits 0 "$avr" project --wire RS=8,E=9,D4=4,D5=5,D6=6,D7=7 --input A7=1@0s --until A0

# Of several builds, the newest that fits the board; and an ELF file before the HEX made from it.
built() { # ELF file, place, hours ago
    mkdir -p "$(dirname "Many/build/$2")"
    if [[ $2 == *.hex ]]; then avr-objcopy -O ihex "$1" "Many/build/$2"; else cp "$1" "Many/build/$2"; fi
    touch -d "$3 hours ago" "Many/build/$2"
}
runs() { # place, options
    exits 0 "$avr" Many --for 1ms "${@:2}"
    has err "running Many/build/$1"
}
built mega.elf arduino.avr.mega/Many.ino.hex 9
built board.elf arduino.avr.uno/Many.ino.elf 8
built board.elf arduino.avr.uno/Many.ino.hex 7
runs arduino.avr.uno/Many.ino.elf
built doze.elf arduino.avr.uno/Many.ino.hex 6
runs arduino.avr.uno/Many.ino.hex
built twi.elf arduino.avr.nano/Many.ino.hex 5
runs arduino.avr.nano/Many.ino.hex
built twi.elf arduino.avr.pro/Many.ino.hex 4
runs arduino.avr.mega/Many.ino.hex --board mega
rm -r Many/build/arduino.avr.{uno,nano}
runs arduino.avr.pro/Many.ino.hex --board uno
