#!/bin/bash
# run.sh BUILD_DIR: takes both example scripts through a warning, a requeue and a resume, under a
# Slurm of its own. Needs root.
set -euo pipefail
here=$(dirname "$(realpath "$0")")
readonly here examples=$here/../../examples
# shellcheck source=/dev/null
source "$here/checks.sh"

if [[ ${1:-} != --in-cluster ]]; then
  build=$(realpath "${1:?give the build folder}")
  [[ -x $build/orbweave && -x $build/orbweave-mpi ]] || fail "$build lacks one of the programs"
  PATH=$build:$PATH exec "$here/cluster.sh" "$here/run.sh" --in-cluster
fi

# field JOB NAME: what Slurm says of a job, or of one task of an array.
field() { scontrol --oneliner show job "$1" | grep --only-matching --perl-regexp "\b$2=\K\S+"; }
has_ended() { [[ -z $(squeue --noheader --jobs="$1") ]]; }
has_restarted() { [[ $(field "$1" Restarts) != 0 ]]; }
has_file() { compgen -G "$1" >/dev/null; }
# ending JOB: its state, its exit code and signal, and how often it was requeued.
ending() { echo "$(field "$1" JobState) $(field "$1" ExitCode) $(field "$1" Restarts)"; }
# count TEXT FILE: how many lines hold the text.
count() { grep --count --fixed-strings -- "$1" "$2" || true; }
# answer NAME: that field of tree.json.
answer() { grep --only-matching --perl-regexp "\"$1\": *\"?\K[^\",]+" tree.json | sed -n 1p; }

# Each of the eight tasks has a quick job and then a second one. For tasks 0, 6 and 7 that is a
# search, and for task 1 it fails.
write_manifest() {
  local -r quick='grid.stp,steiner,--preset plain'
  local -r search='grid.stp,tourist,--preset strong --time-limit 20'
  echo file,command,options
  for _ in {0..7}; do echo "$quick"; done
  printf '%s\n' "$search" absent.stp,steiner, "$quick" "$quick" "$quick" "$quick" "$search" "$search"
}

test_batch() {
  local array task
  write_manifest >jobs.csv
  array=$(sbatch --parsable --cpus-per-task=1 "$examples/slurm_batch.sh" jobs.csv)
  for task in 0 6 7; do await has_file "jobs.results-$task.jsonl.*.json"; done
  expect "the id of the last task" "$array" "$(field "${array}_7" JobId)"

  for task in 7 6; do
    echo "batch: warning task $task"
    scancel --batch --signal=USR1 "${array}_$task"
    await has_restarted "${array}_$task"
    expect "restarts of a sibling" 0 "$(field "${array}_0" Restarts)"
  done

  await has_ended "$array"
  local -r endings=("COMPLETED 0:0 0" "FAILED 2:0 0" "COMPLETED 0:0 "{0,0,0,0,1,1})
  for task in {0..7}; do
    local rows=jobs.results-$task.jsonl
    expect "the end of task $task" "${endings[task]}" "$(ending "${array}_$task")"
    expect "rows of task $task" 2 "$(wc --lines <"$rows")"
    expect "resumed searches of task $task" $((task >= 6)) "$(count 'went on from' "$rows")"
  done
  for task in 6 7; do
    expect "task $task kept its row" 1 "$(count 'with 1 done before' "slurm-${array}_$task.out")"
  done
  ! has_file 'jobs.results-*.json' || fail "a finished search has left its saved answer"
}

submit_search() {
  sbatch --parsable --nodes=1 --ntasks-per-node=2 --cpus-per-task=1 "$examples/slurm_search.sh" \
    grid.stp
}

# await_answer JOB: until the job has written tree.json anew.
await_answer() {
  touch began
  await has_written_or_ended "$1"
  expect "the search" RUNNING "$(field "$1" JobState)"
}
has_written_or_ended() { [[ tree.json -nt began ]] || has_ended "$1"; }
is_pending() { [[ $(field "$1" JobState) == PENDING ]]; }
costs_less() { (($(answer cost) < $1)); }

# expect_resumed JOB COST: the first answer of a run from nothing would cost more.
expect_resumed() {
  await_answer "$1"
  (($(answer cost) <= $2)) || fail "the search went back from $2 to $(answer cost)"
}

# expect_stopped JOB RESTARTS
expect_stopped() {
  await has_ended "$1"
  expect "the end of the search" "COMPLETED 0:0 $2" "$(ending "$1")"
  expect "its status" interrupted "$(answer status)"
  orbweave verify grid.stp tree.json >/dev/null
}

test_search() {
  local job cost
  job=$(submit_search)
  await_answer "$job"
  await costs_less "$(answer cost)"
  echo "search: warning the ranks"
  scancel --signal=USR1 "$job"
  expect_stopped "$job" 0

  echo "search: submitting again"
  cost=$(answer cost)
  job=$(submit_search)
  expect_resumed "$job" "$cost"

  echo "search: requeueing"
  scontrol requeue "$job"
  await is_pending "$job"
  expect_resumed "$job" "$(answer cost)"
  echo "search: warning the script"
  scancel --batch --signal=USR1 "$job"
  expect_stopped "$job" 1
}

orbweave generate grid --rows 70 --columns 70 --terminals 400 --output grid.stp >/dev/null
test_batch
test_search
echo "both scripts passed"
