#!/bin/bash
# sbatch slurm_search.sh GRAPH. Four nodes search for one Steiner tree. Requeued or submitted again,
# it goes on from tree.json.
#SBATCH --job-name=orbweave-search
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=16
#SBATCH --time=01:00:00
#SBATCH --signal=USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append
set -eu

start=()
[[ ! -f tree.json ]] || start=(--start tree.json)

# The ranks find each other through the site's plugin. Where it names none, Open MPI needs pmix. For
# MPICH, submit with SLURM_MPI_TYPE=pmi2.
plugin=$(scontrol show config | sed -n 's/^MpiDefault *= *//p')
case $plugin in '' | none | '(null)') plugin=pmix ;; esac

# srun takes this shell's place, so that a signal for the shell reaches the ranks too.
exec srun --mpi="${SLURM_MPI_TYPE:-$plugin}" --kill-on-bad-exit=1 \
  --cpus-per-task="$SLURM_CPUS_PER_TASK" \
  orbweave-mpi steiner "${1:?give a graph}" --time-limit 3300 --output tree.json "${start[@]}"
