#!/bin/bash
# Runs the example scripts on stand-ins for Slurm's commands and for orbweave.
set -euo pipefail
here=$(dirname "$(realpath "$0")")
readonly here examples=$here/../../examples
# shellcheck source=/dev/null
source "$here/checks.sh"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
PATH=$scratch:$PATH
unset "${!SLURM_@}"

cat >scontrol <<'END'
#!/bin/bash
if [[ $* == 'show config' ]]; then
  echo "MpiDefault              = ${MPI_DEFAULT:-none}"
else
  echo "$*" >>calls
fi
END
cp scontrol srun
# It sends the script WARNINGS warnings, each after the last has come back, and exits with CODE.
# With the code `none` it waits to be killed.
cat >orbweave <<'END'
#!/bin/bash
passed_on=0
((WARNINGS == 0)) || trap '((++passed_on))' TERM
for ((sent = 1; sent <= WARNINGS; ++sent)); do
  sleep 0.05
  kill -USR1 "$PPID"
  until ((passed_on >= sent)); do
    ((SECONDS < 30)) || exit 99
    sleep 0.01
  done
done
[[ $CODE != none ]] || exec sleep 30
exit "$CODE"
END
chmod +x scontrol srun orbweave

# outcome SCRIPT [NAME=VALUE...]: its exit code, and then what it asked of Slurm.
outcome() {
  local status=0
  : >calls
  env "${@:2}" "$examples/$1" input 2>errors || status=$?
  echo "$status: $(<calls)"
}

# The last task of an array has the array's own id.
batch() {
  outcome slurm_batch.sh SLURM_JOB_ID=50 SLURM_ARRAY_JOB_ID=50 SLURM_ARRAY_TASK_ID=7 "$@"
}
expect "no warning" "0: " "$(batch WARNINGS=0 CODE=0)"
expect "a job over a limit" "4: " "$(batch WARNINGS=0 CODE=4)"
expect "jobs left at a warning" "4: requeue 50_7" "$(batch WARNINGS=1 CODE=4)"
cat >warn_early <<'END'
trap '[[ $BASH_COMMAND != "set -u" ]] || kill -USR1 $$' DEBUG
END
expect "a warning before the start" "143: requeue 50_7" \
  "$(batch WARNINGS=0 CODE=none BASH_ENV=warn_early)"
expect "done at a warning" "0: " "$(batch WARNINGS=1 CODE=0)"
expect "done at a second warning" "0: " "$(batch WARNINGS=2 CODE=0)"
expect "done at a warning, with a failed job" "2: " "$(batch WARNINGS=1 CODE=2)"
expect "the last restart" "4: requeue 50_7" "$(batch WARNINGS=1 CODE=4 SLURM_RESTART_COUNT=19)"
expect "one restart more" "4: " "$(batch WARNINGS=1 CODE=4 SLURM_RESTART_COUNT=20)"
grep --quiet 'longer --time' errors || fail "the script gave up without a word"

search() { outcome slurm_search.sh SLURM_CPUS_PER_TASK=3 "$@"; }
readonly step='--kill-on-bad-exit=1 --cpus-per-task=3 orbweave-mpi steiner input --time-limit 3300'
expect "a new search" "0: --mpi=pmix $step --output tree.json" "$(search)"
expect "a site's plugin" "0: --mpi=pmi2 $step --output tree.json" "$(search MPI_DEFAULT=pmi2)"
touch tree.json
expect "a later search on another MPI" "0: --mpi=pmi2 $step --output tree.json --start tree.json" \
  "$(search SLURM_MPI_TYPE=pmi2)"
