#!/usr/bin/env bash
# Builds and tests a commit in a fresh Debian root, as a newcomer on that system would.
set -euo pipefail

usage() {
  cat >&2 <<'TEXT'
Usage: tb/debian/test_in_root.sh [-c COMMIT] [-s SOURCE] FOLDER [SUITE [TEST...]]

Makes a Debian root in FOLDER/SUITE, unless it is there, and tests COMMIT (default: HEAD) in it.
  trixie  Debian 13: ./quickstart, then ./quickstart test
  sid     the newest Verilator: ./quickstart, then the tests of waveforms
Without a SUITE it does both. Each TEST is an argument of 'meson test', and picks other tests.
SOURCE is the address of a Debian archive; the default is the one that apt uses on this machine.
It needs root and debootstrap, and 3 GB for both suites.
TEXT
  exit 2
}

configured_source() {
  # shellcheck disable=SC2016 # apt fills this in
  apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p
}

make_root() {
  local root=$1 suite=$2
  source=${source:-$(configured_source)}
  if [ -z "$source" ]; then
    echo "apt knows no Debian archive here. Run 'apt-get update', or give one with -s." >&2
    exit 2
  fi
  mkdir -p "$root"
  debootstrap --variant=minbase "$suite" "$root" "$source"
}

# The mounts are private, and end with the command.
inside() {
  local root=$1
  shift
  unshare --mount --pid --fork --kill-child --mount-proc="$root/proc" \
    chroot "$root" env -i HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin \
    sh -c 'mount -t devpts devpts /dev/pts && mount -t sysfs -o ro sysfs /sys &&
      cd /edmacsim && exec "$@"' sh "$@"
}

check_out() {
  git init --quiet "$1"
  git -C "$1" fetch --quiet --depth 1 "$project" "$commit"
  git -C "$1" checkout --quiet --force --detach FETCH_HEAD
}

test_suite() {
  local suite=$1 root=$folder/$1
  shift
  # debootstrap removes its own folder when it has finished.
  if [ ! -d "$root/etc" ] || [ -d "$root/debootstrap" ]; then
    make_root "$root" "$suite"
  fi
  # The root must reach the archive in the same way as this machine.
  apt-config dump | sed -nE '/^Acquire::(Check-|https?::Proxy)/p' >"$root/etc/apt/apt.conf.d/99host"
  check_out "$root/edmacsim"

  inside "$root" ./quickstart
  inside "$root" verilator --version
  if [ "$suite" = sid ]; then
    inside "$root" meson test -C build --print-errorlogs "${@:-test_wave*}"
  else
    inside "$root" ./quickstart test "$@"
  fi
}

revision=HEAD source=
while getopts c:s: option; do
  case $option in
    c) revision=$OPTARG ;;
    s) source=$OPTARG ;;
    *) usage ;;
  esac
done
shift $((OPTIND - 1))
[ $# -ge 1 ] || usage

project=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
commit=$(git -C "$project" rev-parse --verify "$revision^{commit}")
folder=$(realpath --canonicalize-missing "$1")
if [ $# -ge 2 ]; then
  test_suite "${@:2}"
else
  test_suite trixie
  test_suite sid
fi
