#!/usr/bin/env bash
# Starts a Slurm of one node, runs the command that it is given, and waits for the jobs to end.
# It needs root and Debian's slurmctld, slurmd, slurm-client and iproute2. Slurm gets a network of
# its own that reaches nothing, since it runs without authentication, and it ends with this script.
set -euo pipefail
if [ "$$" != 1 ]; then
  exec unshare --net --uts --pid --fork --mount-proc --kill-child "$0" "$@"
fi
export PATH="$PATH:/usr/sbin"

hostname localhost
ip link set lo up
# With no address besides the loopback, Slurm cannot resolve that either.
ip link add near type veth peer name far
ip address add 192.0.2.1/24 dev near
ip link set near up

state="$(mktemp -d)"
trap '[ $? = 0 ] || tail -n 20 "$state"/*.log >&2; rm -rf "$state"' EXIT
export SLURM_CONF="$state/slurm.conf"
cat > "$SLURM_CONF" << END
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/controller.pid
SlurmdPidFile=$state/node.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=localhost Default=YES State=UP
END
slurmctld -D > "$state/controller.log" 2>&1 &
slurmd -D > "$state/node.log" 2>&1 &

# Until a query gives an answer, for at most five minutes.
await() {
  for _ in $(seq 1500); do
    if answer="$("${@:2}" 2> /dev/null)" && [ "$answer" = "$1" ]; then return; fi
    sleep 0.2
  done
  return 1
}
await idle sinfo --noheader --format=%t
"$@"
await "" squeue --noheader
