#!/usr/bin/env bash
# Installs a JDK and Maven on Debian, unless they are there. Maven fetches Kotlin itself.
set -euo pipefail

if command -v javac >/dev/null && mvn --version >/dev/null 2>&1; then exit 0; fi
if ! command -v apt-get >/dev/null; then
  echo "error: Install a JDK (17 or later) and Maven (3.8 or later). This script can do so only on Debian." >&2
  exit 1
fi

as_root=(env)
if [ "$(id -u)" != 0 ]; then as_root=(sudo); fi
# A broken third-party source fails the update, yet leaves Debian's own lists usable.
"${as_root[@]}" apt-get update -qq || true
"${as_root[@]}" DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends default-jdk-headless maven >/dev/null
