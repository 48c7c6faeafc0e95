#!/usr/bin/env bash
# Installs Node 22 from conda-forge, unless it is there. The tests compare Koru's `node:sqlite` with that of this Node.
set -euo pipefail

root=${KORU_TOOLCHAINS:-/opt/koru-toolchains}/node22
if [ -x "$root/bin/node" ]; then exit 0; fi
if ! command -v micromamba >/dev/null; then
  echo "error: Install micromamba, with which this script installs Node 22." >&2
  exit 1
fi
micromamba create --yes --quiet --prefix "$root" --channel conda-forge --override-channels nodejs=22.22.3
