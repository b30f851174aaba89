#!/usr/bin/env bash
# Builds the command and measures it on the literature's instances with whole items. docs/whole-items.md has the layout.
#
#   scripts/bench_whole.sh FOLDER [--time-limit SECONDS] [--plans FOLDER]
set -euo pipefail
source "$(dirname "$0")/common.sh"

install_packages "${product_packages[@]}" python3
build_target fixdim_cli -DCMAKE_BUILD_TYPE=Release
exec python3 -B "$root/tests/bench/whole_items.py" --program "$build/fixdim" "$@"
