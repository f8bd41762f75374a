#!/usr/bin/env bash
# The core with other compilers and CPUs, and with no C library.
. "$(dirname "$0")/../programs/common.sh"

cross() { # folder, CMake options
    exits 0 cmake -S "$root" -B "$1" -DDOTGLASS_STRICT=ON -DDOTGLASS_IO=OFF -DDOTGLASS_SDL=OFF -DDOTGLASS_INSTALL=OFF \
        -DDOTGLASS_STATIC_AND_SHARED=OFF -DCMAKE_BUILD_TYPE=Release "${@:2}"
    exits 0 cmake --build "$1" --parallel "$(nproc)"
}

program() { exits 0 "$2" -std=c11 -O1 -I"$root" -I"$root/include" "$root/tests/package/fingerprint.c" "$root/tests/support/traffic.c" -o "$1/fingerprint" "${@:3}"; }

hosted() { # name, compiler, emulator
    cross "$1" -DCMAKE_SYSTEM_NAME=Linux "-DCMAKE_C_COMPILER=$2"
    program "$1" "$2" "$1/libdotglass.a" -static
    ${3:-} "$1/fingerprint" >"$1.bytes"
    [ -s "$1.bytes" ] && cmp gcc.bytes "$1.bytes" || fail "$1 gives other snapshots or pictures"
    echo "ok  $1: the same $(wc -c <"$1.bytes") bytes of snapshots and pictures"
}

freestanding() {
    cross "$1" -DCMAKE_SYSTEM_NAME=Generic -DCMAKE_C_COMPILER=clang "-DCMAKE_C_COMPILER_TARGET=$1" -DCMAKE_AR="$(command -v llvm-ar)" \
        -DCMAKE_RANLIB="$(command -v llvm-ranlib)" -DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY "-DCMAKE_C_FLAGS=-ffreestanding -nostdlibinc"
    llvm-nm --undefined-only "$1/libdotglass.a" 2>/dev/null | awk 'NF == 2 && $2 !~ /^dg_/ { print $2 }' | sort -u >needed
    grep -vE '^(mem(cpy|set|cmp|move)|__aeabi_.*|__multi3|__stack_pointer|__indirect_function_table)$' needed >foreign || true
    is foreign ''
    llvm-objdump -t "$1/libdotglass.a" | grep -E ' O +\.(data|bss)' >writable || true
    llvm-objdump -h "$1/libdotglass.a" | awk '$2 ~ /^\.(data|bss)/ && $3 !~ /^0+$/' >>writable
    [ "$1" = wasm32 ] || is writable ''
    echo "ok  $1, freestanding: needs only $(xargs <needed)"
}

hosted gcc gcc
hosted clang clang
hosted i686 i686-linux-gnu-gcc qemu-i386
hosted powerpc powerpc-linux-gnu-gcc qemu-ppc
freestanding thumbv7m-none-eabi
freestanding wasm32
export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES=mscoree,mshtml=
for shared in OFF ON; do
    cross mingw-$shared -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_C_COMPILER=x86_64-w64-mingw32-gcc -DBUILD_SHARED_LIBS=$shared
    program mingw-$shared x86_64-w64-mingw32-gcc -Lmingw-$shared -ldotglass
    wine mingw-$shared/fingerprint.exe >mingw.bytes 2>err </dev/null || fail "the MinGW build does not run"
    cmp gcc.bytes mingw.bytes || fail "MinGW gives other snapshots or pictures"
done
wineserver -k || true
echo "ok  MinGW under Wine, static and DLL: the same bytes"

# There are no Microsoft headers here, so this is the core without its allocating calls.
msvc=(clang --driver-mode=cl --target=x86_64-pc-windows-msvc /W4 /WX /c "/I$root" "/I$root/include" /clang:-ffreestanding)
mapfile -t core < <(find "$root"/{emu,lib/text,lib/core,lib/glass} -name '*.c')
for source in "${core[@]}" "$work/gcc/roms.c"; do exits 0 "${msvc[@]}" /std:c11 /Focore.obj -- "$source"; done
echo '#include <dotglass/dotglass.h>' | tee user.c >user.cpp
for user in user.c user.cpp; do exits 0 "${msvc[@]}" $user; done
echo "ok  clang in MSVC mode: the core, and its headers as C and C++"
