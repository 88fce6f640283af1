#!/bin/bash
{{directives}}

# Written by spfc. Submitting it again is safe: every run goes on from its newest checkpoint.

spfc=({{spfc}})
cd {{directory}} || exit 1

# resume JOB DIR: works on a run. Slurm sends USR1 ahead of the time limit: spfc then writes a
# checkpoint, and JOB goes back into the queue. TERM, as from scancel, leaves the run stopped.
resume() {
  local requeue='' child='' code
  trap 'requeue=yes; kill -TERM "$child" 2>/dev/null' USR1
  trap 'requeue=; kill -TERM "$child" 2>/dev/null' TERM
  "${spfc[@]}" resume "${@:2}" --threads "${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}" &
  child=$!
  while kill -0 "$child" 2>/dev/null; do wait "$child"; done # a trap cuts a wait short
  wait "$child"
  code=$?
  if [[ $requeue ]] && ((code > 2)); then # neither finished (0) nor failed (1, 2)
    echo "spfc: requeueing job $1"
    scontrol requeue "$1"
    exit "$code"
  fi
  return "$code"
}

{{work}}
