#!/usr/bin/env bash
# Installs what is missing, builds and runs the benchmarks, and prints the table of ratios.
#
#   scripts/bench.sh [FILTER] [--plot docs/images/scaling.svg]
set -euo pipefail
source "$(dirname "$0")/common.sh"

install_packages "${product_packages[@]}" "${test_packages[@]}" "${bench_packages[@]}" "${bench_peer_packages[@]}"
build_target fixdim_bench -DBUILD_TESTING=ON -DCMAKE_BUILD_TYPE=Release
exec python3 -B "$root/tests/bench/report.py" --program "$build/fixdim_bench" "$@"
