# shellcheck shell=bash
# Usage, under .ci/slurm-local: bash nodes.sh CONFIG RUN SPFC...
# Submits a run on two ranks, warns it as the time limit would, and lets the requeued job finish.
set -euo pipefail
config=$1 run=$2
shift 2
logs=$run
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/await.sh"

has_begun() { grep -qs '2 ranks of' "$logs/slurm.log"; }
is_requeued() { [[ $(squeue --noheader --jobs="$job" --format=%T) == PENDING ]]; }

export SPFC_MPIRUN='mpirun.openmpi --allow-run-as-root --mca btl self,vader --mca oob_tcp_if_include lo'
job=$("$@" run "$config" --set grid.points=45 --out "$run" --slurm --nodes 1 \
  --sbatch=--ntasks-per-node=2 --sbatch=--overcommit)
await has_begun
scancel --batch --signal=USR1 "$job"
await is_requeued
scontrol update JobId="$job" StartTime=now+3
await is_idle
echo "in the end: $(show "$job" 'JobState|Restarts')"
