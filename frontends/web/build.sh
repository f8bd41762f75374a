#!/usr/bin/env bash
# Makes the npm package and the site from the wasm in FOLDER/wasm. ./dev web calls it.
# Usage: build.sh FOLDER
set -euo pipefail
out=$(realpath "$1")
cd "$(dirname "$0")"
PATH=$PWD/node_modules/.bin:$PATH
version=$(sed -n 's/#define DG_VERSION "\(.*\)"/\1/p' ../../include/dotglass/base.h)

# The wasm goes inside the scripts, so that no bundler or server needs to know of it.
bundle() {
    esbuild --bundle --target=es2022 --log-level=warning --legal-comments=none "--alias:wasm=$out/wasm" \
        --loader:.gz=binary --loader:.png=binary --loader:.lcd=text --loader:.csv=text "$@"
}

# Ours, and that of each library in the bundles that those files describe.
licences() {
    cat ../../LICENSE
    grep -ohE 'node_modules/(@[^/]+/)?[^/]+' "$@" | sort -u | while read -r library; do
        printf '\n\n---- %s ----\n\n' "${library#node_modules/}"
        cat "$library"/LICEN[SC]E*
    done
    printf '\n\nThe WebAssembly has parts of wasi-libc, under the MIT licence: musl, (c) Rich Felker and others.\n'
}

make_package() {
    local folder=$out/package
    bundle package/index.ts --format=esm --splitting "--outdir=$folder" "--metafile=$out/package.json.meta"
    licences "$out/package.json.meta" >"$folder/LICENSE"

    tsc -p package --outDir "$out/types"
    mkdir -p "$folder/types/readers"
    cp "$out"/types/{index,create,element,error,lcd,types}.d.ts "$folder/types"
    cp "$out/types/readers/types.d.ts" "$folder/types/readers"

    mkdir "$folder/docs"
    cp ../../docs/{captures,diagnostics,glass,scripts,settings,snapshots}.md "$folder/docs"
    sed -E 's|\]\(([a-z]+\.md)|](docs/\1|g' ../../docs/javascript.md >"$folder/README.md"
    sed "/\"name\"/a\\  \"version\": \"$version\"," package/manifest.json >"$folder/package.json"
    npm pack --silent --pack-destination "$out" "$folder" >/dev/null
}

# The worker goes inside the page's script, so that the page also works from a plain folder.
make_site() {
    bundle playground/worker/main.ts --minify "--outfile=$out/worker.js.txt" "--metafile=$out/worker.meta"
    bundle playground/main.ts playground/style.css --minify "--outdir=$out/site" \
        "--alias:built=$out" --alias:examples=../../docs/examples \
        "--metafile=$out/page.meta"
    sed "s/@VERSION@/$version/" playground/index.html >"$out/site/index.html"
    cp playground/icon.svg "$out/site"
    licences "$out/worker.meta" "$out/page.meta" >"$out/site/licences.txt"
}

rm -rf "$out"/{package,types,site,dotglass-*.tgz}
gzip --best --no-name --keep --force "$out"/wasm/{core,readers}.wasm
make_package
make_site
