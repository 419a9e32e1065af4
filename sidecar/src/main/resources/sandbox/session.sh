# shellcheck shell=sh
# The shell in a sandbox reads these functions from its standard input, and then calls of them from
# SandboxSession. It is process 1, so no command can kill it, and all end when its input does.
# It needs only cat, find, head, mkdir and tar.

reply() {
  printf '%s %s\n' "${marker:?}" "$*"
}

# Ends a call on both streams, so that the caller knows that it has all of each.
finish() {
  reply "done $*"
  reply "done" >&2
}

begin() {
  # Short of memory, the kernel should end what runs here before anything else on the machine.
  { echo 1000 >/proc/self/oom_score_adj; } 2>/dev/null
  # shellcheck disable=SC3045 # Every sh in use has it.
  ulimit -c 0
  echo 'nobody:x:65534:65534:nobody:/tmp/home:/bin/sh' >/tmp/.passwd
  echo '127.0.0.1 localhost' >/tmp/.hosts
  mkdir /tmp/work /tmp/home
  finish "$?"
}

# Unpacks a tar of $1 bytes into /tmp. It follows on the input once "ready" has been read.
unpack() {
  reply ready
  head -c "$1" | {
    tar -xmf - -C /tmp
    unpacked=$?
    cat >/dev/null
    exit "$unpacked"
  }
  finish "$?"
}

# Starts a command in the background, with $1 as its input. The shell stays free to stop it.
run() {
  printf '%s' "$1" >/tmp/.input
  shift
  {
    (cd /tmp/work && exec "$@") </tmp/.input
    reply "exit $?"
  } &
}

# Stops whatever still runs, and names the limit that has been hit, if any has. $1 is the limit on
# processes. When that is used up no program can start, so only built-in commands come before it.
settle() {
  found=
  threads=0
  for task in /proc/[0-9]*/task/*; do
    threads=$((threads + 1))
    case $task in
      /proc/1/* | /proc/"$!"/*) ;;
      *) is_running "$task" && found=left-process ;;
    esac
  done
  kill -9 -1 2>/dev/null
  if has_counted oom_kill memory.events memory/memory.oom_control; then
    found=memory
  elif [ "$threads" -gt "$1" ] || has_counted max pids.events pids/pids.events; then
    found=processes
  elif ! has_room; then
    found=disk
  fi
  finish "$found"
}

# Prints a tar of the paths that "find" gives for these arguments, below the folder $1.
pack() {
  (cd "$1" && shift && find "$@" -exec tar -cf - {} +) </dev/null
  finish
}

is_running() {
  { read -r state <"$1/stat"; } 2>/dev/null && case ${state##*) } in Z* | X*) false ;; esac
}

# Whether a container's cgroup has counted the event $1, in a file of either version of cgroups.
has_counted() {
  event=$1
  shift
  for file; do
    [ -r "/sys/fs/cgroup/$file" ] || continue
    while read -r name count; do
      [ "$name" = "$event" ] && [ "$count" -gt 0 ] && return 0
    done <"/sys/fs/cgroup/$file"
  done
  return 1
}

has_room() {
  { head -c 65536 /dev/zero >/tmp/.input; } 2>/dev/null
}
