# The ranks start through SPFC_MPIRUN if that is set, as to "srun --mpi=pmix", or else through the
# mpirun on the PATH, or else through srun.
read -ra launcher <<<"${SPFC_MPIRUN:-$(command -v mpirun >/dev/null && echo mpirun || echo srun)}"
launcher+=(-n "$SLURM_NTASKS")
stop=USR1 # Open MPI follows TERM with KILL after a second, but passes this on.
options=(--mpi ${SLURM_CPUS_PER_TASK:+--threads "$SLURM_CPUS_PER_TASK"})
export OMPI_MCA_hwloc_base_binding_policy=none PRTE_MCA_hwloc_default_binding_policy=none # not to one core
export SLURM_KILL_BAD_EXIT=1 SRUN_CPUS_PER_TASK=${SLURM_CPUS_PER_TASK:-1}

