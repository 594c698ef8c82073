#!/bin/bash
# cluster.sh COMMAND...: runs the command in a scratch folder, beside a Slurm of one node that lasts
# as long as it does. Needs root.
set -euo pipefail

# The daemons listen on every address, so they get a network that has nothing but its loopback.
if [[ ${1:-} != --isolated ]]; then
  exec unshare --net -- "$BASH" "$0" --isolated "$@"
fi
shift
# shellcheck source=/dev/null
source "$(dirname "$0")/checks.sh"
PATH=$PATH:/usr/sbin:/sbin
ip link set lo up
ip address add 127.0.0.2/8 dev lo # With only the usual one, Slurm resolves no address.

# Not under TMPDIR: the path of a socket must be short.
scratch=$(mktemp -d /tmp/orbweave-slurm.XXXXXX)
readonly scratch
daemons=()

# Inside a job of a real cluster, these would steer the commands below.
unset "${!SLURM_@}" "${!SBATCH_@}" "${!SQUEUE_@}" "${!SCANCEL_@}"
export SLURM_CONF=$scratch/slurm.conf TMPDIR=$scratch/tmp
export OMPI_MCA_btl_vader_backing_directory=$TMPDIR # A rank that is killed leaves its file.

node_is_idle() { [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader 2>/dev/null) ]]; }

clean_up() {
  local -r status=$?
  set +e
  ((status == 0)) || tail -n 15 "$scratch"/*.log "$scratch"/work/*.out >&2
  if ((${#daemons[@]} == 3)); then
    scancel --partition=all # Jobs would outlive the daemons.
    (await queue_is_empty)
  fi
  for ((last = ${#daemons[@]} - 1; last >= 0; --last)); do
    kill "${daemons[last]}"
    wait "${daemons[last]}"
  done
  rm -rf "$scratch"
}
trap clean_up EXIT
trap 'exit 1' HUP INT TERM

# start DAEMON ARGUMENTS...: in a session of its own, so that Ctrl-C leaves it to clean_up.
start() {
  setsid "$@" </dev/null >"$scratch/$1.log" 2>&1 &
  daemons+=($!)
}

chmod 755 "$scratch"
mkdir "$scratch"/{state,spool,tmp,work}
host=$(hostname --short)
cat >"$SLURM_CONF" <<END
ClusterName=orbweave
SlurmctldHost=$host(127.0.0.1)
SlurmUser=root
AuthType=auth/munge
# A requeued job waits for its old credential to expire.
AuthInfo=socket=$scratch/munge.socket,cred_expire=10
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
TmpFS=$TMPDIR
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=2
ReturnToService=2
MailProg=/bin/true
# The node claims enough for all that the scripts ask.
SlurmdParameters=config_overrides
NodeName=$host NodeAddr=127.0.0.1 CPUs=128 RealMemory=300000
PartitionName=all Nodes=ALL Default=YES
END

mungekey --create --keyfile="$scratch/munge.key"
start munged --foreground --key-file="$scratch/munge.key" --socket="$scratch/munge.socket" \
  --pid-file="$scratch/munge.pid" --seed-file="$scratch/munge.seed"
await test -S "$scratch/munge.socket"
start slurmctld -D
start slurmd -D
await node_is_idle

cd "$scratch/work"
"$@"
