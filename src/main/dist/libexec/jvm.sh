# shellcheck shell=bash
# Sourced by the scripts in bin/: finds Java and MPJ Express, and chooses the JVM's flags.

home=$(cd -P "${BASH_SOURCE[0]%/*}/.." && pwd)
readonly home
readonly jar=$home/lib/stieltjes.jar
readonly class_archive=$home/lib/stieltjes.jsa
readonly java=${JAVA_HOME:+$JAVA_HOME/bin/}java

refuse() {
  echo "stieltjes: $1" >&2
  exit 2
}

command -v "$java" >/dev/null || refuse "cannot find $java; install Java 17 or later, or set JAVA_HOME"

# A site's MPJ Express is used if it is whole. Debian's folder is not: it lacks log4j.
if [[ ! -f ${MPJ_HOME:-}/conf/mpjexpress.conf ]] || ! compgen -G "$MPJ_HOME/lib/log4j*.jar" >/dev/null; then
  MPJ_HOME=$home/mpj
fi
export MPJ_HOME

# In an ASCII locale Java cannot open a file with any other character in its name.
if [[ $(locale charmap 2>/dev/null) == ANSI_X3.4-1968 ]]; then
  export LC_ALL=C.UTF-8
fi

read -r -d '' -a user_flags <<<"${STIELTJES_JAVA_OPTS:-}" || true

# How many of an srun's tasks share this node, from a list such as 4(x2),3.
tasks_on_node() {
  local groups group node=${SLURM_NODEID:-0}
  IFS=, read -r -a groups <<<"${SLURM_STEP_TASKS_PER_NODE:-1}"
  [[ -z ${SLURM_PTY_PORT:-} ]] || groups=(1)
  for group in "${groups[@]}"; do
    [[ $group =~ ^([0-9]+)(\(x([0-9]+)\))?$ ]] || break
    node=$((node - ${BASH_REMATCH[3]:-1}))
    if ((node < 0)); then
      echo "${BASH_REMATCH[1]}"
      return
    fi
  done
  echo 1
}

# The megabytes that this process's SLURM job has on this node; 0 if that is all, or unknown.
allocated_megabytes() {
  local per_node=${SLURM_MEM_PER_NODE:-} per_cpu=${SLURM_MEM_PER_CPU:-} amount
  local -r pattern='MinMemory(CPU|Node)=([0-9]+)(\.([0-9]+))?([MGT])'
  # An srun outside sbatch and salloc sets neither variable.
  if [[ -z $per_node$per_cpu && $(timeout 10 scontrol show job "$SLURM_JOB_ID" 2>/dev/null) =~ $pattern ]]; then
    amount=$((10#${BASH_REMATCH[2]}${BASH_REMATCH[4]}))
    [[ ${BASH_REMATCH[5]} == M ]] || amount=$((amount * 1024))
    [[ ${BASH_REMATCH[5]} != T ]] || amount=$((amount * 1024))
    amount=$((amount / 10 ** ${#BASH_REMATCH[4]}))
    if [[ ${BASH_REMATCH[1]} == CPU ]]; then per_cpu=$amount; else per_node=$amount; fi
  fi
  echo "${per_node:-$((${per_cpu:-0} * ${SLURM_CPUS_ON_NODE:-$1}))}"
}

# Adds 80% of this process's share of its SLURM allocation, or else of the machine, as the heap.
add_heap_flag() {
  local tasks=1 node_mb=0 share
  if [[ -n ${SLURM_JOB_ID:-}${SLURM_MEM_PER_NODE:-}${SLURM_MEM_PER_CPU:-} ]]; then
    tasks=$(tasks_on_node)
    node_mb=$(allocated_megabytes "$tasks")
  fi
  if ((node_mb > 0)); then
    share=$((node_mb / tasks))
    # The JVM itself and MPJ's buffers take some 150 MB, which a fifth of a small share is not.
    flags+=("-Xmx$((share > 750 ? share * 4 / 5 : share > 300 ? share - 150 : share / 2))m")
  else
    flags+=("$(printf -- '-XX:MaxRAMPercentage=%d.%02d' $((80 / tasks)) $((8000 / tasks % 100)))")
  fi
}

# choose_flags [own-heap]: sets flags. The user's come last, so they win.
choose_flags() {
  local given="${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${user_flags[*]:-}" heap_kb young_kb=32768
  # The JVM's warnings would go to standard output. A class archive that does not fit is no news.
  flags=(-XX:-UsePerfData -XX:+DisplayVMOutputToStderr -Xlog:disable '-Xlog:all=warning,cds*=off:stderr')
  # From Java 24 on, the file formats' libraries would draw a warning for their use of Unsafe.
  flags+=(-Djava.awt.headless=true -Dsun.misc.unsafe.memory.access=allow)
  if [[ ${1:-} == own-heap && ! $given =~ -Xmx|MaxRAM|MaxHeapSize ]]; then
    add_heap_flag
  fi
  # Long vectors live long, so the old generation gets nearly all of the heap.
  if [[ ! $given =~ -XX:\+Use[A-Za-z0-9]+GC ]]; then
    if [[ "${flags[*]} $given" =~ .*(-Xmx|MaxHeapSize=)([0-9]+)([kKmM]?)($|[[:space:]]) ]]; then
      case ${BASH_REMATCH[3]} in
        [mM]) heap_kb=$((10#${BASH_REMATCH[2]} * 1024)) ;;
        [kK]) heap_kb=$((10#${BASH_REMATCH[2]})) ;;
        *) heap_kb=$((10#${BASH_REMATCH[2]} / 1024)) ;;
      esac
      young_kb=$((heap_kb / 16 < young_kb ? heap_kb / 16 : young_kb))
    fi
    # They go there at once, and it grows in few steps, because each step is a full collection.
    flags+=(-XX:+UseSerialGC -XX:PretenureSizeThreshold=256k -XX:MinHeapFreeRatio=80 -XX:MaxHeapFreeRatio=100)
    [[ $given =~ -Xms|-Xmn|NewSize|NewRatio ]] || flags+=("-Xms$((young_kb * 4))k")
    [[ $given =~ -Xmn|NewSize|NewRatio ]] || flags+=("-Xmn${young_kb}k")
  fi
  # SIMD kernels crawl until compiled: compile them soon, once each, and let their callers wait.
  local kernels='stieltjes.kernel.Simd*::*'
  flags+=(-XX:CompileCommand={quiet,"dontinline,$kernels","CompileThresholdScaling,$kernels,0.05"})
  flags+=("-XX:CompileCommand=BackgroundCompilation,$kernels,false")
  local huge_pages=/sys/kernel/mm/transparent_hugepage/enabled
  if [[ -r $huge_pages && $(<$huge_pages) != *'[never]'* ]]; then
    flags+=(-XX:+UseTransparentHugePages)
  fi
  flags+=(${user_flags[@]+"${user_flags[@]}"})
}

# run_program ARGUMENT...: becomes the JVM, so that signals and the exit code need no passing on.
run_program() {
  choose_flags own-heap
  [[ ! -f $class_archive ]] || flags=("-XX:SharedArchiveFile=$class_archive" "${flags[@]}")
  exec "$java" -Dstieltjes.simd=true "${flags[@]}" -jar "$jar" "$@"
}
