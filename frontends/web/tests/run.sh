#!/usr/bin/env bash
# Installs the tarball outside the checkout, compiles these tests against it there, and runs them.
# Usage: run.sh WEB_BUILD NATIVE_BUILD [NAME.test.js...]
set -euo pipefail
web=$(realpath "$(dirname "$0")/..")
DOTGLASS_ROOT=$(realpath "$web/../..")
DOTGLASS_WEB=$(realpath "$1")
DOTGLASS_NATIVE=$(realpath "$2")
DOTGLASS_CHROMIUM=$(command -v chromium || command -v chromium-browser || command -v google-chrome) ||
    { echo "The web tests need Chromium." >&2; exit 1; }
export DOTGLASS_ROOT DOTGLASS_WEB DOTGLASS_NATIVE DOTGLASS_CHROMIUM

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

echo '{"type": "module", "private": true}' >package.json
npm install --silent --offline --no-audit --no-fund "$DOTGLASS_WEB"/dotglass-*.tgz
ln -s "$web"/node_modules/{@types,fast-png,fflate,playwright-core} node_modules

cp "$web"/tests/*.ts .
"$web/node_modules/.bin/tsc" --strict --module nodenext --target es2022 ./*.ts

files=("${@:3}")
[ $# -gt 2 ] || files=(*.test.js)
node --test --test-reporter=spec "${files[@]}"
