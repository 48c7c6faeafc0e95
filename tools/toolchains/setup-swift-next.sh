#!/usr/bin/env bash
# Unpacks the Swift of Debian sid, which is 6.2 or later, into a root of its own under $KORU_TOOLCHAINS. Safe to repeat.
#
# With KORU_SWIFT=next, tools/toolchains/swift and tools/apple use that root. The machine's own packages are not touched.
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=${KORU_TOOLCHAINS:-/opt/koru-toolchains}/swift-next
packages=(swiftlang swiftlang-dev git g++ libjavascriptcoregtk-4.1-dev libsqlite3-0 pkg-config base-files bash dash coreutils)

fail() {
  echo "error: $1" >&2
  exit 1
}

unpack_root() {
  [ "$(id -u)" = 0 ] || fail "this Swift runs in a chroot, which needs root."
  command -v apt-get >/dev/null || fail "this script needs Debian's apt."
  local mirror state=$root/var/apt
  # shellcheck disable=SC2016 # apt expands the field, not the shell.
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
  [ -n "$mirror" ] || fail "apt lists no Debian mirror. Run: apt-get update"

  echo "Unpacking Swift into $root (about 4 GB)"
  rm -rf --one-file-system "$root"
  mkdir -p "$state"/{lists,archives}/partial "$root"/{proc,dev,tmp,usr/{bin,sbin,lib,lib64}}
  for folder in bin sbin lib lib64; do ln -s "usr/$folder" "$root/$folder"; done
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror sid main" >"$state/sources.list"
  # With an empty list of installed packages, apt downloads all that these depend on.
  touch "$state/status"
  local apt=(apt-get -qq -o Dir::Etc::SourceList="$state/sources.list" -o Dir::Etc::SourceParts=/dev/null
    -o Dir::State::Lists="$state/lists" -o Dir::State::Status="$state/status" -o Dir::Cache="$state")
  "${apt[@]}" update
  "${apt[@]}" install --yes --download-only --no-install-recommends "${packages[@]}"
  for package in "$state"/archives/*.deb; do
    dpkg-deb --fsys-tarfile "$package" | tar --extract --keep-directory-symlink --directory "$root"
  done
  rm -r "$state"
  # The packages' scripts, which do not run, would have made this link.
  ln -sfn ../libexec/swift/bin/swift "$root/usr/bin/swift"
  touch "$root/.ready"
}

[ -e "$root/.ready" ] || unpack_root
KORU_SWIFT=next "$here/swift" --version
