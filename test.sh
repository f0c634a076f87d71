#!/usr/bin/env bash
# Builds the project and runs every test. The last line is `N passed, N failed`.
# Arguments go to `dotnet test`, and leave the playground's tests out.
set -uo pipefail
cd "$(dirname "$0")"

results=$PWD/artifacts/test-results
rm -rf "$results"
mkdir -p "$results"
dotnet test Cholera.sln --logger trx --results-directory "$results" "$@"
status=$?

lacking() {
  node -e 'const [major, minor] = process.versions.node.split("."); process.exit(major * 100 + +minor < 2019 ? 1 : 0)' 2> /dev/null \
    && command -v npm > /dev/null || echo "Node.js 20.19 or later, with npm"
  command -v "${CHROMIUM:-chromium}" chromium-browser google-chrome > /dev/null || echo "Chromium (on the PATH, or named by \$CHROMIUM)"
}

test_playground() (
  cd src/Cholera.Playground
  { [ node_modules/.package-lock.json -nt package-lock.json ] || npm ci; } && npm run --silent build \
    && node --import tsx --test --test-concurrency=1 --test-reporter=spec --test-reporter-destination=stdout \
      --test-reporter=tap --test-reporter-destination="$results/playground.tap" tests/*.test.ts
)

if [ $# -eq 0 ]; then
  missing=$(lacking)
  if [ -z "$missing" ]; then
    test_playground || status=1
  else
    echo "The playground's tests did not run. They need: ${missing//$'\n'/; }."
    [ -z "${CHOLERA_TEST_ALL:-}" ] || status=1
  fi
fi

# The first argument is a counter of `dotnet test`, and the second matches those of Node's runner.
count() {
  {
    cat "$results"/*.trx | grep -o '<Counters [^>]*>' | grep -o " $1=\"[0-9]*\""
    grep -E "^# ($2) [0-9]+$" "$results/playground.tap"
  } 2> /dev/null | tr -dc '0-9\n' | awk '{ sum += $1 } END { print sum + 0 }'
}
echo "$(count passed pass) passed, $(count failed 'fail|cancelled') failed"
exit $status
