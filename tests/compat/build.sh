#!/usr/bin/env bash
# Builds the release (once), today's checkout and the traffic driver, in build-compat.
. "$(dirname "$0")/common.sh"

for tool in git cmake cc abidiff avr-gcc; do
    command -v "$tool" >/dev/null || die "$tool is not installed; tests/compat/README.md lists the packages"
done

build() { # source folder, build folder, CMake options
    quietly cmake -S "$1" -B "$2" -DCMAKE_BUILD_TYPE=RelWithDebInfo "${@:3}"
    quietly cmake --build "$2" --parallel "$jobs"
}

# The prefix is made anew, or a file that is no longer installed would stay in it.
build_and_install() { # source folder, work folder
    build "$1" "$2/build" -DBUILD_SHARED_LIBS=ON -DDOTGLASS_STATIC_AND_SHARED=OFF \
        -DCMAKE_INSTALL_PREFIX="$2/prefix" -DCMAKE_INSTALL_LIBDIR=lib
    rm -rf "$2/prefix"
    quietly cmake --install "$2/build"
}

build_release() {
    git -C "$root" cat-file -e "$release_commit^{commit}" 2>/dev/null ||
        die "release commit $release_commit is not in this clone; if it is shallow, run: git fetch --unshallow"

    echo "Building release $release_commit"
    rm -rf "$release" "$driver" "$today/examples"
    mkdir -p "$release/source"
    git -C "$root" archive "$release_commit" | tar -x -C "$release/source"
    build_and_install "$release/source" "$release"
    build "$release/source/docs/examples" "$release/examples" -DCMAKE_PREFIX_PATH="$release/prefix"

    for part in prefix/bin/dotglass{,-view,-avr} examples/example-{hello,window,z80,menu}; do
        [ -x "$release/$part" ] || die "$part was not built; tests/compat/README.md lists the packages"
    done

    local programs=$release/source/tests/programs
    cc -o "$release/same_picture" "$programs/same_picture.c" -I"$release/prefix/include" \
        -L"$release/prefix/lib" -Wl,-rpath,"$release/prefix/lib" -ldotglass-io -ldotglass
    for name in parallel twi; do
        avr-gcc -Os -mmcu=atmega328p -DF_CPU=16000000UL -o "$release/$name.elf" "$programs/firmware/$name.c"
    done
}

# The stamp is written last, so that a broken-off build starts again. Binaries hold their folder.
stamp="$release_commit $release $(cksum <"$here/build.sh")"
if [ "$(cat "$release/stamp" 2>/dev/null)" != "$stamp" ]; then
    build_release
    echo "$stamp" >"$release/stamp"
fi

echo "Building today's checkout"
build_and_install "$root" "$today"
build "$here" "$driver" -DRELEASE_HEADERS="$release/prefix/include"
