#!/usr/bin/env bash
# Builds and runs a project outside ours: against the installed build, and against the last commit through FetchContent.
# The second is also the trial of Clang 19 with libc++, and of CMake 4.
set -euo pipefail
source "$(dirname "$0")/../../scripts/common.sh"

work=$build/outside
rm -rf "$work"

# try PROJECT NAME "PROGRAM..." CMAKE_OPTION...
try() {
  local project=$1 folder=$work/$2 programs=$3 program
  shift 3
  cmake -S "$project" -B "$folder" "$@" > /dev/null
  cmake --build "$folder" --parallel "$jobs" --target $programs > /dev/null
  for program in $programs; do "$folder/$program"; done
}

cmake --install "$build" --prefix "$work/prefix" > /dev/null
try "$root/tests/outside/project" installed outside -DCMAKE_PREFIX_PATH="$work/prefix"
if [[ -d $root/../shared/consumer ]]; then
  try "$root/../shared/consumer" consumer "lp_only interdiction" -DCMAKE_PREFIX_PATH="$work/prefix"
fi

(cd "$work/prefix/include" && find fixdim -name '*.hpp' -printf '#include <%p>\n') |
  clang++-19 -std=c++20 -stdlib=libc++ -fsyntax-only -Wall -Wextra -Werror -I "$work/prefix/include" -x c++ -

python3 -m venv "$work/venv"
"$work/venv/bin/pip" install --quiet --disable-pip-version-check 'cmake>=4'
PATH=$work/venv/bin:$PATH
# The project asks for the branch main, which this checkout may not have.
git init -q --bare --initial-branch main "$work/fixdim.git"
git -C "$work/fixdim.git" fetch -q --update-shallow "$root" HEAD:refs/heads/main
try "$root/tests/outside/project" fetched outside -DFIXDIM_GIT_URL="file://$work/fixdim.git" \
  -DCMAKE_CXX_COMPILER=clang++-19 -DCMAKE_CXX_FLAGS="-stdlib=libc++ -DHWY_COMPILE_ONLY_STATIC"
