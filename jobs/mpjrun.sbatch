#!/bin/bash
# Many nodes by mpjrun.sh, on daemons that live as long as the job. While they live, anyone who can
# reach their port can run code as you: prefer srun.sbatch. DEVICE is hybdev or niodev.
#   sbatch --nodes=4 --ntasks-per-node=16 jobs/mpjrun.sbatch problem.h5 -o x.h5 [options of solve]
#SBATCH --account=YOUR_ACCOUNT
#SBATCH --partition=YOUR_PARTITION
#SBATCH --job-name=stieltjes
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=2
#SBATCH --time=01:00:00
set -euo pipefail

# The program is in STIELTJES_HOME, or built in the folder of submission, or on the path.
PATH=${STIELTJES_HOME:-$SLURM_SUBMIT_DIR/target/stieltjes}/bin:$PATH
program=$(type -P stieltjes) || { echo "cannot find stieltjes: set STIELTJES_HOME" >&2; exit 2; }
home=$(dirname "$(readlink -f "$program")")/..
(($# > 0)) || set -- "$home/input/laplacian-2d.h5" -o "x-$SLURM_JOB_ID.h5"

port=$((10000 + SLURM_JOB_ID % 10000))
machines=$(mktemp)
scontrol show hostnames "$SLURM_JOB_NODELIST" >"$machines"

# One task a node, with all of the job's cores there for the ranks that it starts.
srun --ntasks="$SLURM_JOB_NUM_NODES" --ntasks-per-node=1 --whole --cpu-bind=none \
  "$home/libexec/mpj-daemon" "$port" &
daemons=$!

stop_daemons() {
  rm -f "$machines"
  # This signals the job's steps, not this script. Whatever is left ends with the job.
  scancel --signal=TERM "$SLURM_JOB_ID" || true
  timeout 10 tail --pid="$daemons" --sleep-interval=0.2 -f /dev/null || true
}
trap stop_daemons EXIT

"$home/bin/mpjrun.sh" -np "$SLURM_NTASKS" -dev "${DEVICE:-hybdev}" -machinesfile "$machines" \
  -dport "$port" -Dstieltjes.daemon.seconds=120 -jar "$home/lib/stieltjes.jar" solve "$@"
