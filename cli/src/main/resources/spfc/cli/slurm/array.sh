runs=(
{{runs}}
)
run=${runs[SLURM_ARRAY_TASK_ID]}
if [[ $run ]]; then
  echo "spfc: this is $run; see logs/$run.log"
  # The last task's own SLURM_JOB_ID would name the whole array.
  resume "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID" "$run" >>"logs/$run.log" 2>&1
else
  echo "spfc: task $SLURM_ARRAY_TASK_ID has no case"
fi
code=$?

# Slurm lists tasks that end together as still running, so each leaves a mark. In doubt, says yes.
is_last() {
  local marks=.ended/$SLURM_ARRAY_JOB_ID task
  mkdir -p "$marks" && touch "$marks/$SLURM_ARRAY_TASK_ID" || return 0
  for task in $(queued "$SLURM_ARRAY_JOB_ID"); do
    [[ -e $marks/$task ]] || return 1
  done
}

# Rebuilding the sweep's table and page reads every case, so few of the tasks do it.
if is_last || [[ $(find sweep.csv -mmin +{{minutes}}) ]]; then
  touch -c sweep.csv # Tasks that end meanwhile need not do the same.
  "${spfc[@]}" report .
fi
exit "$code"
