#!/usr/bin/env bash
# dotglass-i2c with real clients. Takes its path, dotglass's, and the folder that lcdproc is unpacked in.
. "$(dirname "$0")/common.sh"
i2c=$1
dotglass=$2
lcdproc=$3
PATH=$PATH:/usr/sbin
needs cc i2cset /usr/bin/python3 "$lcdproc/usr/sbin/LCDd"
python=(/usr/bin/python3 "$root/tests/programs/clients/backpack.py")

# i2c-tools. The display outlives each process.
exits 0 "$i2c" --bus 3 --i2c 3F -- i2cdetect -y 3
has err '30: -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- 3f'
exits 0 "$i2c" -m AQM1602 --text --strict -- sh -c \
    'i2cset -y 1 0x3E 0 0x38 0x39 0x14 0x70 0x56 0x6C 0x38 0x0C i && i2cset -y 1 0x3E 0x40 0x41 && i2ctransfer -y 1 w3@0x3E 0x40 0x42 0x43'
has out ABC
exits 0 "$i2c" --set backpack=adafruit-shield -- sh -c \
    'i2cset -y 1 0x20 6 0x1234 w; i2cget -y 1 0x20 7; i2cget -y 1 0x20 6 w; i2cget -y 1 0x20 6 i 2; i2ctransfer -y 1 w1@0x20 0 r1'
has err $'0x12\n0x1234\n0x34 0x12\n0xff'
exits 1 "$i2c" -- i2cset -y 1 0x3F 0
has err 'i2cset failed with status 1'
has err 'it called 3F, so try --i2c 3F'

# Python.
for client in smbus smbus2 file; do
    exits 0 "$i2c" --text -- "${python[@]}" $client "by $client"
    has out "by $client"
    has err "sent by $client"
    lacks out sent
    lacks err ' error '
done
exits 0 "$i2c" --until Rea --settle 100ms --golden ready.png --update --record ready.vcd -o ready.gif -- "${python[@]}" smbus Ready stays
exits 0 "$dotglass" check ready.vcd --golden ready.png
exits 1 "$i2c" --golden ready.png -- "${python[@]}" smbus Steady
exits 1 "$i2c" --until Never --for 700ms -- "${python[@]}" smbus Ready stays
has err "'Never' did not appear"

# By sleeps, two runs are the same to the nanosecond.
for name in first second; do exits 0 "$i2c" --clock sleeps --record $name.lcd -- "${python[@]}" smbus2 Same; done
cmp first.lcd second.lcd || fail 'the runs differ'
exits 1 "$i2c" --clock sleeps --strict --allow late-function-set -- "${python[@]}" smbus Hasty hasty
has err 'after Clear Display'
exits 0 "$i2c" --clock sleeps --scl 400kHz --corners -- "${python[@]}" smbus Fast
has err i2c-clock
exits 1 "$i2c" --clock sleeps --corners -- "${python[@]}" smbus Hasty hasty
has out LOSES

# The restart: 03 is Return Home to a display in 4-bit mode.
exits 0 "$i2c" --clock sleeps --state kept --text -- "${python[@]}" smbus Once
lacks err ' error '
cp kept kept-before
exits 0 "$i2c" --clock sleeps --state kept --text -- "${python[@]}" smbus Twice
lacks out Twice
has err 'the cause is the restart'
has err 'as Return Home'
busy=$(grep -o 'busy=[0-9]*%' err)
cp kept-before kept
exits 0 "$i2c" --clock sleeps --state kept --set "$busy" --text -- "${python[@]}" smbus Twice
has out Twice
exits 0 "$i2c" --state kept --text -- true
has out Twice
cp kept kept-before
exits 2 "$i2c" --state kept -m 20x4 -- true
has err "kept: the snapshot is of '16x2"
exits 2 "$i2c" --state ready.png -- true
cmp kept kept-before || fail 'the state was replaced'

# C, past the library's write().
exits 0 cc -O2 -D_FORTIFY_SOURCE=2 -o plain "$root/tests/programs/clients/plain.c"
for way in stdio writev child; do
    for clock in wall sleeps; do
        exits 0 "$i2c" -m AQM1602 --clock $clock --text --strict -- ./plain $way
        has out Hi
    done
done
exits 1 "$i2c" -m AQM1602 -- ./plain stdio 3C
has err 'a write to the address 3C was not acknowledged'
exits 1 "$i2c" -- ./plain tenbit
has err 'a 10-bit address, which cannot be emulated'

# Programs that never get to the bus.
exits 1 "$i2c" -- i2cdetect -y 0
has err 'it tried /dev/i2c-0; add --bus 0'
exits 0 cc -static -o static "$root/tests/programs/clients/plain.c"
exits 1 "$i2c" --strict -- ./static guarded </dev/null
has err refused
has err 'it is static'
exits 2 "$i2c" -- ./missing
exits 2 "$i2c" -m nokia5110 -- true

# LCDd draws a goodbye screen as it ends, so the test looks before that.
port=$(/usr/bin/python3 -c 'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])')
cat >LCDd.conf <<END
[server]
DriverPath=$(dirname "$(find "$lcdproc" -name hd44780.so)")/
Driver=hd44780
Bind=127.0.0.1
Port=$port
User=$(id -un)
Hello="Hello from"
Hello="LCDd"
[hd44780]
ConnectionType=i2c
Device=/dev/i2c-1
Port=0x27
Size=20x4
Backlight=yes
BacklightInvert=yes
$(printf 'i2c_line_%s\n' RS=0x01 RW=0x02 EN=0x04 BL=0x08 D4=0x10 D5=0x20 D6=0x40 D7=0x80)
END
exits 0 "$i2c" -m 20x4 --until LCDd --text -- "$lcdproc/usr/sbin/LCDd" -f -c "$work/LCDd.conf"
has out 'Hello from'
lacks err ' error '
