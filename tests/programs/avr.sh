#!/usr/bin/env bash
# dotglass-avr on real firmware. Takes its path, dotglass's, and the folder of avr-libc's stdiodemo.
. "$(dirname "$0")/common.sh"
avr=$1
dotglass=$2
needs avr-gcc avr-objcopy

compile() { exits 0 avr-gcc -Os -mmcu=atmega328p -DF_CPU=16000000UL -o "$1.elf" "$root/tests/programs/firmware/$2.c" "${@:3}"; }

cp -r "$3" stdiodemo
find stdiodemo -name '*.gz' -exec gzip -d {} +
exits 0 avr-gcc -Os -mmcu=atmega16 -o stdiodemo.elf stdiodemo/*.c
exits 0 "$avr" stdiodemo.elf --mcu atmega16 --freq 1MHz -m 16x2 --wire D4=PA0,D5=PA1,D6=PA2,D7=PA3,RW=PA4,E=PA5,RS=PA6 --for 500ms --text
has out 'Hello world!'
has err 'Enter command:'
lacks err ' error '

compile twi twi
exits 0 "$avr" twi.elf --board nano --i2c 0x27 --for 100ms --text --strict --record twi.vcd
has out 'TWI at 7.'
exits 0 "$dotglass" run twi.vcd --text --strict
has out 'TWI at 7.'
exits 0 "$avr" twi.elf --board nano --i2c 3F --for 100ms --text
has err 'sent nothing to the I2C address 3F'

compile uno parallel
exits 0 avr-objcopy -O ihex uno.elf uno.hex
exits 0 "$avr" uno.hex --mcu atmega328p --freq 16MHz -m 16x2 --wire RS=PB4,E=PB3,D4=PD5,D5=PD4,D6=PD3,D7=PD2 --for 2s --text --strict
has out 'Presses: 0'
is err 'boot\x1B'
exits 0 "$avr" uno.elf --board uno --input 7=0@300ms,7=1@100ms,7=0@50ms --until 'Presses: 2' --json --record uno.lcd -o uno.gif
has out '"time_ns": 30'
exits 0 "$dotglass" run uno.lcd --text --strict
has out 'Presses: 2'
exits 1 "$avr" uno.elf --board uno --until 'Presses: 1' --for 1s
exits 1 "$avr" uno.elf --board uno --golden uno.png
exits 0 "$avr" uno.elf --board uno --golden uno.png --update
exits 0 "$avr" uno.elf --board uno --golden uno.png --corners --for 50ms
exits 1 "$avr" uno.elf --board uno --golden uno.png --input 7=0@50ms
exits 2 "$avr" uno.elf --board uno --wire RS=8,E=9,D4=4,D5=5,D6=6,D7=7 --corners --for 50ms
has err 'no instruction reached the module'
compile hasty parallel -DCLEAR_MS=1.8
exits 1 "$avr" hasty.elf --board uno --corners --for 50ms
has out 'a legal 190 kHz HD44780U needs 2.16 ms'

compile crash parallel -DCRASH
exits 2 "$avr" crash.elf --board uno --input 7=0@50ms
has err 'the firmware crashed after 50.0'
has err 'wrote outside RAM'
has out 'Presses: 0'

refused() {
    exits 2 "$avr" "${@:2}"
    has err "$1"
}
exits 0 "$avr" uno.elf --board uno --until Presses --golden kept.png --update
cp kept.png before.png
exits 1 "$avr" uno.elf --board uno --until Never --for 60ms --golden kept.png --update
exits 1 "$avr" uno.elf --board uno --i2c 27 --for 60ms --golden kept.png --update
has err 'warning  no-traffic'
cmp kept.png before.png || fail 'a failed run wrote the golden'
refused 'a file of their own' uno.elf --board uno --golden kept.png -o ./kept.png
refused 'so it is not replaced' uno.elf --board uno --record uno.hex
exits 1 "$avr" uno.elf --board uno --for 100ms --strict --wire RS=12,E=11,D4=2,D5=3,D6=4,D7=5
has err 'it works with --wire RS=PB4,E=PB3,D7=PD2,D6=PD3,D5=PD4,D4=PD5'
exits 1 "$avr" uno.elf --board uno --for 100ms --strict --wire RS=8,E=11,D4=5,D5=4,D6=3,D7=2
has err 'unknown-level  RS is undriven'
refused "built for the atmega328p, not for the MCU 'atmega2560'" uno.elf --board mega
refused "simavr has no MCU 'pic16'" uno.hex --board uno --mcu pic16
refused 'give --mcu or --board' uno.hex
refused 'with --freq' uno.elf
refused 'unknown board' uno.elf --board due
refused 'is not wired' uno.elf --freq 16MHz
refused 'has no port H' uno.elf --board uno --wire RS=PH4,E=11,D4=5,D5=4,D6=3,D7=2
refused "'PB9' is no pin" uno.elf --board uno --wire RS=PB9
refused 'the uno has no pin 20' uno.elf --board uno --wire RS=20
refused "has no pin 'CS'" uno.elf --board uno --wire CS=A0
refused 'PIN=LEVEL@TIME' uno.elf --board uno --input 7=0
refused 'not for an AVR' "$dotglass" --board uno
sed '3s/^:10..../:10FFFF/' uno.hex >bad.hex
refused "bad.hex:3: the record's checksum is wrong" bad.hex --board uno
head -n 5 uno.hex >cut.hex
refused 'cut off' cut.hex --board uno
head -c 200 uno.elf >cut.elf
refused 'cut off' cut.elf --board uno
refused 'through a pipe' <(cat crash.elf) --board uno
