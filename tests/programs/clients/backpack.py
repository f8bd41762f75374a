"""A PCF8574 backpack driven as RPLCD drives it: a transfer for each change of the pins, and a
start-up of the bytes 03 03 03 02 as pairs of nibbles. Usage: backpack.py CLIENT TEXT [MANNER]"""
import fcntl
import os
import sys
import time

ADDRESS = 0x27
I2C_SLAVE = 0x0703
RS, E, LIGHT = 0x01, 0x04, 0x08


def connect(client):
    if client == "file":
        assert os.path.exists("/dev/i2c-1") and not os.path.exists("/dev/i2c-0")
        device = open("/dev/i2c-1", "r+b", buffering=0)
        fcntl.ioctl(device, I2C_SLAVE, ADDRESS)
        return lambda levels: device.write(bytes([levels]))

    bus = __import__(client).SMBus(1)
    return lambda levels: bus.write_byte(ADDRESS, levels)


def send(rs, byte):
    for nibble in byte & 0xF0, byte << 4 & 0xF0:
        for strobe in 0, 0, E, 0:
            port(nibble | rs | strobe | LIGHT)
        time.sleep(0.0001)


client, text, manner = (sys.argv + [""])[1:4]
port = connect(client)
for code, pause in (0x03, 0.0045), (0x03, 0.0045), (0x03, 0.0001), (0x02, 0), (0x28, 0), (0x0C, 0):
    send(0, code)
    time.sleep(pause)

send(0, 0x01)
time.sleep(0 if manner == "hasty" else 0.002)
for letter in text.encode():
    send(RS, letter)

print("sent", text)
sys.stdout.flush()
while manner == "stays":
    time.sleep(0.05)
