#!/usr/bin/env bash
# Fails on an include against the flow, or on folders that include each other.
# Usage: includes.sh [ROOT]. docs/development.md has the floors.
set -euo pipefail
cd "${1:-$(dirname "$0")/../..}"

silicon='emu emu/chip emu/bus'
core="$silicon lib/text lib/core"
files="$core lib/io lib/image"

# The folders that a file may include, besides its own and the public headers.
allowed() {
    case $1 in
    include/*) ;;
    emu/chip/*) echo emu ;;
    emu/bus/*) echo 'emu emu/chip' ;;
    emu/bridges/*) echo "$silicon" ;;
    emu/controllers/*) echo "$silicon emu/controllers/*" ;;
    lib/text/*) echo emu ;;
    lib/core/modules.c) echo "$core emu/controllers/* emu/bridges/*" ;;
    lib/core/backpacks.c) echo "$core emu/bridges/*" ;;
    lib/core/* | lib/glass/*) echo "$core" ;;
    lib/io/*) echo "$core" ;;
    lib/image/*) echo 'emu lib/text lib/io' ;;
    lib/golden/* | lib/capture/* | lib/record/*) echo "$files" ;;
    lib/script/*) echo "$files lib/golden" ;;
    lib/advice/*) echo "$files" ;;
    lib/player/*) echo "$files lib/script lib/capture lib/advice" ;;
    frontends/web/wasm/port/*) echo 'lib/io lib/image lib/capture' ;; # it stands in for files of these
    frontends/*) echo 'lib/text frontends/*' ;;
    esac
}

may_include() { # file, what it is allowed, folder
    local patterns pattern
    read -ra patterns <<<"${1%/*} $2"
    for pattern in "${patterns[@]}"; do
        # shellcheck disable=SC2053
        [[ $3 != $pattern ]] || return 0
    done
    return 1
}

wrong=0
edges=
last=
while IFS=: read -r file line text; do
    [ "$file" = "$last" ] || floors=$(allowed "$file")
    last=$file
    header=${text#*[\"<]}
    header=${header%%[\">]*}
    if [[ $header = */* ]]; then folder=${header%/*}; else folder=.; fi
    edges+="${file%/*} $folder"$'\n'
    may_include "$file" "$floors" "$folder" || { echo "$file:$line: $header is against the flow"; wrong=1; }
done < <(grep -rnE --include='*.[ch]' --exclude-dir=node_modules '^\s*#\s*include\s*("|<(emu|lib|frontends|tests)/)' include emu lib frontends)

if ! loop=$(tsort <<<"$edges" 2>&1 >/dev/null); then
    echo "These folders include each other: $(sed -n 's/^tsort: \([^ ]*\)$/\1/p' <<<"$loop" | xargs)"
    wrong=1
fi
exit $wrong
