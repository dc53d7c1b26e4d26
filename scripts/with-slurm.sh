#!/bin/bash
# Runs a command on a private Slurm cluster of two nodes, and waits until its jobs have ended.
# It needs root and Debian's slurmctld, slurmd, slurm-client, munge and iproute2.
# The cluster has its own network and process namespaces, so nothing else can reach it and nothing outlives it.
set -euo pipefail
if [ -z "${IN_SLURM_NAMESPACE:-}" ]; then
	IN_SLURM_NAMESPACE=1 exec unshare --net --pid --fork --kill-child --mount-proc "$0" "$@"
fi

home=$(mktemp -d)
trap '[ $? = 0 ] || tail -n 20 "$home"/*.log; rm -rf "$home"' EXIT
chmod 755 "$home"
mkdir "$home/state" "$home/one" "$home/two"
ip link set lo up
ip address add 127.0.0.2/8 dev lo # name lookup fails on a machine whose only address is 127.0.0.1

(umask 077 && head -c 1024 /dev/urandom >"$home/munge.key")
munged --force --key-file="$home/munge.key" --socket="$home/munge.socket" --pid-file="$home/munge.pid" \
	--log-file="$home/munge.log" --seed-file="$home/munge.seed"

export SLURM_CONF=$home/slurm.conf
echo CgroupPlugin=cgroup/v1 >"$home/cgroup.conf"
cat >"$SLURM_CONF" <<CONF
ClusterName=graphveil
SlurmctldHost=$(hostname -s)(127.0.0.1)
AuthInfo=socket=$home/munge.socket
SlurmUser=root
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/%n
SlurmctldPidFile=$home/controller.pid
SlurmdPidFile=$home/%n.pid
SlurmctldLogFile=$home/controller.log
SlurmdLogFile=$home/%n.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
ReturnToService=2
MaxArraySize=5
NodeName=one NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 Port=17001 CPUs=1
NodeName=two NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 Port=17002 CPUs=1
PartitionName=all Nodes=one,two Default=YES State=UP
CONF
slurmctld
slurmd -N one
slurmd -N two

wait_for() {
	for _ in $(seq 600); do
		if "$@"; then return; fi
		sleep 0.5
	done
	echo "with-slurm.sh: gave up waiting for $1" >&2
	return 1
}
nodes_idle() { [ "$(sinfo --noheader --states=idle --format=%D)" = 2 ]; }
queue_empty() { queue=$(squeue --noheader) && [ -z "$queue" ]; }

wait_for nodes_idle
"$@"
wait_for queue_empty
