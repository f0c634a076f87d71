#!/usr/bin/env bash
# Checks a batch as a Slurm job array, a shard to a task, on a shared file system. A task that is requeued, or submitted again, resumes.
#
#   sbatch --array=1-SHARDS slurm.sh SHARDS FOLDER PATH... [flags of cholera batch]
#   cat FOLDER/*-of-SHARDS.jsonl > all.jsonl    # when every task has completed
#
#SBATCH --job-name=cholera
#SBATCH --cpus-per-task=4
#SBATCH --mem-per-cpu=5G
#SBATCH --time=01:00:00
#SBATCH --requeue
set -uo pipefail

if (($# < 3)) || [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
  echo "usage: sbatch --array=1-SHARDS $0 SHARDS FOLDER PATH... [flags of cholera batch]" >&2
  exit 2
fi

# The count is an argument, and not the size of the array, so that single tasks can be submitted again.
shards=$1 folder=$2 shard=$SLURM_ARRAY_TASK_ID
shift 2
mkdir -p "$folder"
"${CHOLERA:-cholera}" batch --jobs "${SLURM_CPUS_PER_TASK:-1}" --shard "$shard/$shards" --output "$folder/$shard-of-$shards.jsonl" "$@"
status=$?

# A verdict is no failure of the task.
case $status in
  0 | 1 | 3 | 4) exit 0 ;;
  *) exit $status ;;
esac
