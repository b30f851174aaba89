#!/usr/bin/env bash
# Builds the fuzz targets under ASan and UBSan, and runs them side by side for SECONDS.
#
#   tests/fuzz/run.sh SECONDS [TARGET...]
#
# There is one target for each folder of seeds. Logs, corpora and failing inputs go to $FUZZ_BUILD (build-fuzz).
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
seconds=${1:?usage: run.sh SECONDS [TARGET...]}
shift
build=${FUZZ_BUILD:-$here/../../build-fuzz}
targets=("$@")
if ((${#targets[@]} == 0)); then
  mapfile -t targets < <(ls "$here/seeds")
fi

cmake -S "$here" -B "$build" -DCMAKE_CXX_COMPILER="${FUZZ_CXX:-clang++-19}" >/dev/null
cmake --build "$build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" --target "${targets[@]/#/fuzz_}"

declare -A running
for target in "${targets[@]}"; do
  mkdir -p "$build/corpus/$target"
  "$build/fuzz_$target" "$build/corpus/$target" "$here/seeds/$target" -dict="$here/words.dict" -max_len=4096 \
    -max_total_time="$seconds" -timeout=60 -artifact_prefix="$build/$target-" >"$build/$target.log" 2>&1 &
  running[$target]=$!
done

status=0
for target in "${targets[@]}"; do
  if wait "${running[$target]}"; then
    echo "$target: $(tail -n 1 "$build/$target.log")"
  else
    echo "$target failed:"
    tail -n 60 "$build/$target.log"
    status=1
  fi
done
exit "$status"
