#!/usr/bin/env bash
# clang-tidy on the AVR firmware, which no CMake target builds. Registers are fixed addresses.
set -euo pipefail
clang-tidy --quiet --checks=-performance-no-int-to-ptr,-clang-analyzer-core.NullDereference "$(dirname "$0")"/*.c -- \
    --target=avr -mmcu=atmega328p -nostdlib -Os -DF_CPU=16000000UL -D__HAS_DELAY_CYCLES=1 \
    -isystem /usr/lib/avr/include -fno-caret-diagnostics
