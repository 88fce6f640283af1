# shellcheck shell=bash
# Usage, under .ci/slurm-local: bash preempt.sh CONFIG RUN SPFC...
# Submits an endless run among contrary variables, preempts it, and cancels it once it has resumed.
set -euo pipefail
config=$1 run=$2
shift 2
logs=$run
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/await.sh"

has_begun() {
  [[ $(grep -sc ' thread' "$logs/slurm.log") == "$1" && $(squeue --noheader --steps) == *"$job".[0-9]* ]]
}
is_requeued() { [[ $(squeue --noheader --jobs="$job" --format=%T) == PENDING ]]; }

job=$(SBATCH_ACCOUNT=site SBATCH_TIMELIMIT=5 SBATCH_NO_REQUEUE=1 SBATCH_OUTPUT=/dev/null \
  "$@" run "$config" --set 'time.stages[0].until=1e7' --set output.every=1e6 --out "$run" \
  --slurm --time 1h --cpus-per-task "$(nproc)")
echo "submitted: $(show "$job" 'Account|Requeue|TimeLimit')"
await has_begun 1
sbatch --partition=urgent --output=/dev/null --wrap true
await is_requeued
scontrol update JobId="$job" StartTime=now+3
await has_begun 2
scancel "$job"
await is_idle
echo "in the end: $(show "$job" 'JobState|Restarts')"
