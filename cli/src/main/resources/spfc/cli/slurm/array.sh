runs=(
{{runs}}
)
run=${runs[SLURM_ARRAY_TASK_ID]}
echo "spfc: this is $run; see logs/$run.log"

# The last task's own SLURM_JOB_ID would name the whole array.
resume "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID" "$run" >>"logs/$run.log" 2>&1
code=$?
"${spfc[@]}" report . # the sweep's table and page
exit "$code"
