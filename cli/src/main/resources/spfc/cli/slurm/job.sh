#!/bin/bash
{{directives}}

# Written by spfc. Submitting it again is safe: every run goes on from its newest checkpoint.
# sbatch prefers variables such as SBATCH_TIMELIMIT to the lines above, so unset any that differ.

spfc=({{spfc}})
cd {{directory}} || exit 1
launcher=() # what starts spfc
permit=''   # a file whose deletion stops the run, where a signal will not do
options=(--threads "${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}")

# stop: asks the run to write a checkpoint and exit.
stop() {
  if [[ $permit ]]; then rm -f "$permit"; else kill -TERM "$child" 2>/dev/null; fi
}

# has_status PATTERN: whether the run in this directory has such a status.
has_status() { "${spfc[@]}" status . --json 2>/dev/null | grep -Eq "\"status\": *\"($1)\""; }

# is_over CODE: whether a run that exited so has finished (0) or failed (1, 2).
# A launcher that has met a signal may exit with 0 or 1 whatever its ranks did, so the run is asked.
is_over() {
  if ((${#launcher[@]} && $1 < 2)); then
    has_status 'finished|failed'
  else
    (($1 <= 2))
  fi
}

# Slurm announces preemption by TERM to a job's steps alone. This step passes it on to the script
# as USR1, and lasts until its input is closed. The run is no step, since it must start on any site.
relay() {
  # shellcheck disable=SC2016 # The step's own shell expands $0.
  srun --overlap --nodes=1 --ntasks=1 ${SLURMD_NODENAME:+"--nodelist=$SLURMD_NODENAME"} \
    --mpi=none --immediate=60 --quiet \
    /bin/bash -c 'trap "kill -USR1 $0; exit" TERM; read -r || true' $$ ||
    echo "spfc: without a job step, preemption gives this run no early warning"
}

# resume JOB DIR: works on a run. On USR1, ahead of the time limit or of preemption, spfc writes a
# checkpoint, and JOB goes back into the queue. TERM, as from scancel, leaves the run stopped.
resume() {
  local warned='' ended='' child='' step code
  trap 'warned=yes; stop' USR1
  trap 'ended=yes; stop' TERM
  "${launcher[@]}" "${spfc[@]}" resume "${@:2}" "${options[@]}" &
  child=$!
  [[ $warned$ended ]] && stop # The signal came as the run was being started.
  exec 3> >(relay)
  step=$!
  while kill -0 "$child" 2>/dev/null; do wait "$child"; done # a trap cuts a wait short
  wait "$child"
  code=$?
  # Ranks can outlive a launcher that was signalled too, and Slurm would kill them amid their checkpoint.
  while [[ ${launcher[*]} && $warned$ended ]] && has_status running; do sleep 1; done
  exec 3>&-
  wait "$step" 2>/dev/null
  # The TERM of scancel can reach the step before the script.
  if [[ $warned && ! $ended ]] && ! is_over "$code" && ! queued "$1" --states=COMPLETING | grep -q .; then
    echo "spfc: requeueing job $1"
    scontrol requeue "$1" && exit "$code"
  fi
  return "$code"
}

# queued JOB [OPTION]: prints the array index of each task that Slurm has yet to finish.
queued() (
  unset "${!SQUEUE_@}" # These could hide tasks.
  squeue --noheader --all --format=%K --jobs="$1" "${@:2}"
)

{{work}}
