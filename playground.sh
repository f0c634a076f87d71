#!/usr/bin/env bash
# Builds the playground in artifacts/playground, and serves it on loopback: ./playground.sh [PORT]
set -euo pipefail
cd "$(dirname "$0")/src/Cholera.Playground"

command -v npm > /dev/null || { echo "The playground needs Node.js 20.19 or later, with npm." >&2; exit 1; }
[ node_modules/.package-lock.json -nt package-lock.json ] || npm ci
npm run --silent build
exec node --import tsx scripts/serve.ts "$@"
