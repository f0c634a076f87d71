#!/usr/bin/env bash
# An interestingness test for C-Reduce or C-Vise, for a program that a compiler gets wrong. It passes only while the program has one
# outcome in every order of evaluation, and the compiled program has another. A reduction that is undefined is therefore rejected.
#
#   FILE=bug.c COMPILER='gcc -O2' creduce "$PWD/interesting.sh" bug.c
#
# FILE is a name in the current folder. CHOLERA names the tool, FLAGS has more flags for it, and LIMIT is in seconds.
set -uo pipefail

file=${FILE:-bug.c} cholera=${CHOLERA:-cholera} limit=${LIMIT:-10}
read -ra compiler <<< "${COMPILER:-cc -O2}"
read -ra flags <<< "${FLAGS:-}"
work=$(mktemp -d) || exit 1
trap 'rm -rf "$work"' EXIT

# Only `defined` exits with 0. A warning may mean that the outcome rests on addresses, and a program that aborts or diverges proves little.
"$cholera" check "$file" --first --timeout "$limit" --format json "${flags[@]}" > "$work/report" || exit 1
grep -q '"diagnostics":\[\]' "$work/report" && grep -q '"end":"exit"' "$work/report" || exit 1

# The limits cannot be told from a program's own status 125, so that is rejected too.
"$cholera" run "$file" --timeout "$limit" "${flags[@]}" < /dev/null > "$work/expected" 2> /dev/null
expected=$?
((expected != 125)) || exit 1

# The program runs in a folder of its own, since it may write files.
"${compiler[@]}" "$file" -o "$work/compiled" -lm 2> /dev/null && mkdir "$work/files" || exit 1
(cd "$work/files" && timeout "$limit" ../compiled < /dev/null > ../actual 2> /dev/null)
actual=$?

((expected != actual)) || ! cmp -s "$work/expected" "$work/actual"
