#!/usr/bin/env bash
# Installs what is missing, builds the fixdim command, and runs it with the given arguments.
set -euo pipefail
source "$(dirname "$0")/common.sh"

install_packages "${product_packages[@]}"
build_target fixdim_cli -DBUILD_TESTING=OFF
exec "$build/fixdim" "$@"
