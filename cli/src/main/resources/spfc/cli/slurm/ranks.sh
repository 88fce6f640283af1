# The ranks start through SPFC_MPIRUN if that is set, as to "srun --mpi=pmix", or else through the
# mpirun on the PATH, or else through srun.
read -ra launcher <<<"${SPFC_MPIRUN:-$(command -v mpirun >/dev/null && echo mpirun || echo srun)}"
launcher+=(-n "$SLURM_NTASKS")
export OMPI_MCA_hwloc_base_binding_policy=none PRTE_MCA_hwloc_default_binding_policy=none # not to one core
export SLURM_KILL_BAD_EXIT=1

# srun makes each rank a task. mpirun makes one task on each node, which needs the cores of all its ranks.
if [[ " ${launcher[*]##*/} " == *" srun "* ]]; then
  export SRUN_CPUS_PER_TASK=${SLURM_CPUS_PER_TASK:-1}
else
  unset SRUN_CPUS_PER_TASK
fi

# A launcher may die of a signal instead of passing it on, so the ranks stop when this file is deleted.
permit=$(mktemp .keep-running-XXXXXX) || exit 1
trap stop EXIT
options=(--mpi --while-exists "$permit" ${SLURM_CPUS_PER_TASK:+--threads "$SLURM_CPUS_PER_TASK"})

