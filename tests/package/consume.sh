#!/usr/bin/env bash
# Installs a build, and uses it from outside in each way. Takes the build folder and the way.
. "$(dirname "$0")/../programs/common.sh"
build=$1
needs cmake c++ git pkg-config

cp -r "$root/tests/package/consumer" .
cp consumer/main.c main.cpp
exits 0 cmake --install "$build" --prefix "$work/first"
mv first prefix # an installation can be moved

with_cmake() {
    rm -rf out-of-tree
    exits 0 env -u CFLAGS -u CMAKE_BUILD_TYPE cmake -S consumer -B out-of-tree "$@"
    exits 0 cmake --build out-of-tree --parallel 2
    exits 0 ctest --test-dir out-of-tree
}

by_hand() {
    exits 0 cc -std=c99 consumer/main.c -o in_c "$@"
    exits 0 c++ -std=c++11 main.cpp -o in_cpp "$@"
    exits 0 ./in_c
    exits 0 ./in_cpp
}

PKG_CONFIG_PATH=$(dirname "$(find "$work/prefix" -name dotglass.pc)")
export PKG_CONFIG_PATH
libraries=$(dirname "$PKG_CONFIG_PATH")

case $2 in
package)
    for kind in '' _shared; do
        with_cmake -DWAY=package -DKIND=$kind "-DCMAKE_PREFIX_PATH=$work/prefix" "-DFROM=$root/tests/scripts"
        has out screens/hd44780-cursor.lcd
    done
    mkdir 'odd [1]' linked
    touch 'odd [1]'/{A.LCD,._A.LCD,-b.Csv} linked/c.sr
    ln -s ../linked 'odd [1]/link'
    with_checks=(cmake -S consumer -B odd -DWAY=package "-DCMAKE_PREFIX_PATH=$work/prefix" "-DFROM=$work/odd [1]")
    exits 0 "${with_checks[@]}"
    exits 0 ctest --test-dir odd -N -R screens/
    for name in A.LCD -b.Csv link/c.sr; do has out "screens/$name"; done
    has out 'Total Tests: 3'
    for page in dotglass dotglass-view dotglass-avr; do
        [ ! -e "prefix/bin/$page" ] || [ -s "prefix/share/man/man1/$page.1" ] || fail "no man page for $page"
    done
    exits 0 prefix/bin/dotglass run prefix/share/dotglass/demos/eg7504c.lcd --strict
    cp -r prefix/share/doc/dotglass/docs/examples .
    exits 0 cmake -S examples -B examples/build "-DCMAKE_PREFIX_PATH=$work/prefix"
    exits 0 cmake --build examples/build --parallel 2
    exits 0 ctest --test-dir examples/build --no-tests=error
    while IFS=: read -r page link; do
        [ -e "$(dirname "$page")/${link#](}" ] || fail "$page links to nothing: ${link#](}"
    done < <(grep -roE --include='*.md' '\]\([^)#:]+[)#]' prefix/share/doc | sed 's/.$//')
    ;;
pkg-config)
    for library in dotglass dotglass-io dotglass-sdl; do
        exits 0 readelf -d "$libraries/lib$library.so"
        has out "soname: [lib$library.so.1]"
        nm -D --defined-only "$libraries/lib$library.so" | awk '{ print $3 }' >>exported
        nm -g --defined-only "$libraries/lib$library.a" | awk 'NF == 3 && $3 !~ /^dg_/' >foreign
        is foreign ''
    done
    cat prefix/include/dotglass/*.h | tr '\n' ' ' | grep -oE 'DG_API [a-zA-Z_0-9 *]+\(' | grep -oE 'dg_[a-z0-9_]+\($' | tr -d '(' | sort >declared
    is declared "$(sort exported)"
    # shellcheck disable=SC2046
    LD_LIBRARY_PATH=$libraries by_hand -DWITH_ALL $(pkg-config --cflags --libs dotglass-io dotglass-sdl)
    rm "$libraries"/*.so*
    # shellcheck disable=SC2046
    by_hand -DWITH_ALL $(pkg-config --static --cflags --libs dotglass-io dotglass-sdl)
    ;;
subdirectory)
    mkdir 'lcd [old]'
    cp -r "$root"/{CMakeLists.txt,LICENSE,include,emu,lib,frontends,fonts} 'lcd [old]'
    with_cmake -DWAY=subdirectory "-DFROM=$work/lcd [old]"
    ;;
fetch)
    mkdir origin
    cp -r "$root"/{CMakeLists.txt,LICENSE,include,emu,lib,frontends,fonts} origin
    git -C origin init -q -b main
    git -C origin add .
    git -C origin -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit -qm copy
    with_cmake -DWAY=fetch "-DFROM=file://$work/origin"
    ;;
amalgamation)
    cp prefix/share/dotglass/amalgamation/dotglass.[ch] .
    exits 0 cc -std=c11 -Wall -Wextra -Wpedantic -Werror -c dotglass.c
    by_hand -DAMALGAMATED -I. dotglass.o
    ;;
cpack)
    exits 0 cpack --config "$build/CPackConfig.cmake" -B packages
    exits 0 tar tzf packages/*.tar.gz
    has out include/dotglass/dotglass.h
    if [ -e /etc/debian_version ]; then
        exits 0 dpkg-deb -f packages/*.deb Depends
        has out libpng
        exits 0 dpkg-deb -x packages/*.deb unpacked
        exits 0 unpacked/usr/bin/dotglass list
        exits 0 unpacked/usr/bin/dotglass-i2c --text -- /usr/bin/python3 "$root/tests/programs/clients/backpack.py" file Installed
        has out Installed
    fi
    ;;
*) fail "no such way" ;;
esac
