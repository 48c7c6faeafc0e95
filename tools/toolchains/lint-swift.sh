#!/usr/bin/env bash
# Lints every Swift file of the repository with `swift format`. With --fix, formats them instead.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

if [ "${1:-}" = --fix ]; then mode=(--in-place); else mode=(lint --strict); fi
git ls-files -z --cached --others --exclude-standard '*.swift' | xargs -0 tools/toolchains/swift format "${mode[@]}" --parallel
