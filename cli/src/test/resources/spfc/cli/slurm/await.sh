# shellcheck shell=bash
# Shared by the scripts that drive .ci/slurm-local. They set `logs` to the directory of their logs.
trap 'scancel --full --signal=KILL --me' EXIT

await() {
  local deadline=$((SECONDS + 100))
  while ((SECONDS < deadline)); do
    "$@" && return
    sleep 0.05
  done
  echo "waited in vain for: $*" >&2
  squeue >&2
  tail "${logs:?}"/*.log >&2
  exit 1
}

is_idle() { [[ -z $(squeue --noheader) ]]; }

# show JOB 'KEY|KEY': prints those of the job's settings.
show() { scontrol show job "$1" | grep -oE "\b($2)=\S+" | xargs; }
