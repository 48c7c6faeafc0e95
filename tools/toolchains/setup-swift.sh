#!/usr/bin/env bash
# Sets up Swift, JavaScriptCore and SQLite on Debian 12 or 13. Safe to repeat.
#
# Debian 12 has no Swift, so there it goes into a Debian 13 root under $KORU_TOOLCHAINS,
# which tools/toolchains/swift enters.
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=${KORU_TOOLCHAINS:-/opt/koru-toolchains}/swift
engine=(libjavascriptcoregtk-4.1-dev libsqlite3-0 pkg-config)
compiler=(swiftlang swiftlang-dev git g++)
export DEBIAN_FRONTEND=noninteractive

fail() {
  echo "error: $1" >&2
  exit 1
}

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo --preserve-env=DEBIAN_FRONTEND "$@"; fi
}

install() {
  # A broken third-party source fails the update, yet leaves Debian's own lists usable.
  as_root apt-get update -qq || true
  as_root apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

debian_mirror() {
  # shellcheck disable=SC2016 # apt expands the field, not the shell.
  apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Codename: bookworm' | head -n 1
}

install_root() {
  [ "$(id -u)" = 0 ] || fail "on Debian 12, Swift runs in a chroot, which needs root. Run this as root, or put a Swift 6 on PATH."
  install debootstrap debian-archive-keyring
  local mirror
  mirror=$(debian_mirror)
  [ -n "$mirror" ] || fail "apt lists no Debian mirror."
  echo "Installing Swift into $root (about 3.6 GB)"
  # Every mount below is made in a private namespace, so none is left for this to follow.
  rm -rf --one-file-system "$root"
  mkdir -p "$root"
  unshare -m debootstrap --variant=minbase trixie "$root" "$mirror" >/dev/null
  apt-config dump --format '%f "%v";%n' | grep -i '^Acquire::https\?::Proxy' >"$root/etc/apt/apt.conf.d/proxy" || true
  cp /etc/hosts /etc/resolv.conf "$root/etc/"
  # shellcheck disable=SC2016 # the inner shell expands its own arguments.
  unshare -m sh -ec 'mount -t proc proc "$0/proc"; mount --rbind /dev "$0/dev"; exec chroot "$0" "$@"' "$root" \
    apt-get install -y -qq --no-install-recommends -o Dpkg::Options::=--force-unsafe-io "${compiler[@]}" "${engine[@]}" >/dev/null
  chroot "$root" apt-get clean
  touch "$root/.ready"
}

if command -v swift >/dev/null; then
  if [ "$(uname)" = Linux ] && ! pkg-config --exists javascriptcoregtk-4.1 2>/dev/null; then install "${engine[@]}"; fi
elif [ ! -e "$root/.ready" ]; then
  # shellcheck disable=SC1091
  case "$(. /etc/os-release 2>/dev/null && echo "$ID-${VERSION_ID:-}")" in
    debian-13) install "${compiler[@]}" "${engine[@]}" ;;
    debian-12) install_root ;;
    *) fail "this script knows Debian 12 and 13. Put Swift 6 on PATH (swift.org/install) and run it again." ;;
  esac
fi

"$here/swift" --version
