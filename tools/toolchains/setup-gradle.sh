#!/usr/bin/env bash
# Installs Gradle from conda-forge, unless it is there. It runs on the JDK that setup-kotlin.sh installs.
set -euo pipefail

root=${KORU_TOOLCHAINS:-/opt/koru-toolchains}/gradle
if command -v gradle >/dev/null || [ -x "$root/bin/gradle" ]; then exit 0; fi
if ! command -v micromamba >/dev/null; then
  echo "error: Install Gradle 9, or micromamba, with which this script does so." >&2
  exit 1
fi
micromamba create --yes --quiet --prefix "$root" --channel conda-forge --override-channels --no-deps gradle=9.3.1
