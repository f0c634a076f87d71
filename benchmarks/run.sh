#!/usr/bin/env bash
# Runs the workloads beside memcheck, ASan with UBSan, and Eva. `run.sh parts` measures the inner parts instead.
# CHOLERA names a native binary to measure; without it, one is published first.
set -euo pipefail
cd "$(dirname "$0")/.."

if [ "${1:-}" != parts ]; then
  [ -n "${CHOLERA:-}" ] || dotnet publish src/Cholera.Cli -c Release -o artifacts/cli >&2
  set -- peers "${CHOLERA:-artifacts/cli/cholera}" "$@"
fi
dotnet run --project benchmarks/Cholera.Benchmarks -c Release -- "$@"
