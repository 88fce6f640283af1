# shellcheck shell=bash
# Usage, under .ci/slurm-local: bash requeue.sh CONFIG SWEEP RUN SPFC...
# Submits a sweep of two cases and a single run, warns the last case midway, and waits for all.
set -euo pipefail
config=$1 sweep=$2 run=$3
shift 3
logs=$sweep/logs
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/await.sh"

is_requeued() { [[ $(squeue --noheader --jobs="$task" --format=%T) == PENDING ]]; }

job=$("$@" sweep "$config" --vary initial.seed=1,2 --out "$sweep" --slurm --time 10)
task=${job}_1

# Frozen from its first checkpoint until the signal is there, the case cannot finish too early.
has_checkpoint() { [[ $(ls "$sweep/case-0002/checkpoints" 2>/dev/null) == *.ckpt* ]]; }
await has_checkpoint
pid=$(grep -oP '"pid":\K\d+' "$sweep/case-0002/.lock")
kill -STOP "$pid"
scancel --batch --signal=USR1 "$task"
has_signal() { grep -qP '^ShdPnd:\s*0*[1-9a-f]' "/proc/$pid/status"; }
await has_signal
"$@" sweep "$sweep" --slurm 2>&1 || echo "a second submission exits $?"
kill -CONT "$pid"

await is_requeued
# Instead of two minutes from now; within the second of its end, a job's credential is still revoked.
scontrol update JobId="$task" StartTime=now+3
"$@" run "$config" --set initial.seed=1 --out "$run" --slurm --cpus-per-task "$(nproc)" >/dev/null
await is_idle
for index in 0 1; do
  echo "task $index: $(show "${job}_$index" 'JobState|Restarts')"
done
tail -n 20 "$logs"/* # for the message of a failed test
