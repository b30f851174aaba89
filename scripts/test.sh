#!/usr/bin/env bash
# Installs what is missing, builds everything, and runs the tests. The arguments go to ctest.
set -euo pipefail
source "$(dirname "$0")/common.sh"

install_packages "${product_packages[@]}" "${test_packages[@]}"
build_target all -DBUILD_TESTING=ON
exec ctest --test-dir "$build" --parallel "$(nproc)" --output-on-failure --no-tests=error "$@"
