resume "$SLURM_JOB_ID" .{{until}}
