#!/usr/bin/env bash
# Installs what is missing, builds everything, and runs the tests. With arguments, it runs only ctest, and hands them on.
set -euo pipefail
source "$(dirname "$0")/common.sh"

install_packages "${product_packages[@]}" "${test_packages[@]}"
build_target all -DBUILD_TESTING=ON
ctest --test-dir "$build" --parallel "$jobs" --output-on-failure --no-tests=error "$@"
(($#)) || "$root/scripts/test_python.sh"
