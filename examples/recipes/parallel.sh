#!/usr/bin/env bash
# Checks a batch under GNU parallel, a shard to a job, and gathers the lines in FOLDER/all.jsonl. Run it again to resume.
#
#   parallel.sh SHARDS FOLDER PATH... [flags of cholera batch]
#
# For machines that share a file system, set PARALLEL='--sshloginfile hosts --workdir .'. CHOLERA names the tool.
set -euo pipefail

if (($# < 3)) || [[ ! $1 =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: $0 SHARDS FOLDER PATH... [flags of cholera batch]" >&2
  exit 2
fi
shards=$1 folder=$2 cholera=${CHOLERA:-cholera}
shift 2
mkdir -p "$folder"
rm -f "$folder/jobs.log"

# parallel takes a verdict for a failure, so its log decides: a shard that is done exits with 0, 1, 3 or 4.
seq "$shards" | parallel --quote --joblog "$folder/jobs.log" \
  "$cholera" batch --jobs 1 --shard "{}/$shards" --output "$folder/{}-of-$shards.jsonl" "$@" || true
finished=$(awk -F '\t' 'NR > 1 && $7 ~ /^[0134]$/ && $8 == 0 { count++ } END { print count + 0 }' "$folder/jobs.log")
if ((finished < shards)); then
  echo "$finished of $shards shards are done; see $folder/jobs.log" >&2
  exit 2
fi

# With every line in place this checks nothing more. It prints the totals, and exits as one batch would.
cat "$folder"/*-of-"$shards".jsonl > "$folder/all.jsonl"
exec "$cholera" batch --output "$folder/all.jsonl" "$@"
