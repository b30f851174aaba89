# Sourced by the other scripts: the Debian packages that each job needs, and how to install and build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${FIXDIM_BUILD_DIR:-$root/build}
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}

product_packages=(g++ cmake make libboost-dev libhwy-dev libcli11-dev libfast-float-dev libfmt-dev nlohmann-json3-dev
                  zlib1g-dev)
test_packages=(libgtest-dev libgmock-dev libglpk-dev libeigen3-dev libcdd-dev libgmp-dev glpk-utils pkg-config python3
               python3-dev python3-venv)
bench_packages=(libbenchmark-dev coinor-libclp-dev libbz2-dev liblapack-dev)
bench_peer_packages=(r-cran-quantreg libopenblas0-serial libcdd-tools)

# Installs those of the packages that are missing. Other systems than Debian's are left to CMake's own checks.
install_packages() {
  command -v apt-get > /dev/null || return 0
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2> /dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" \
    < /dev/null >&2
}

# build_target TARGET CMAKE_OPTION... keeps standard output clear, and speaks only when there is work or trouble.
build_target() {
  local target=$1
  shift
  cmake -S "$root" -B "$build" "$@" > /dev/null
  cmake --build "$build" --target "$target" --parallel "$jobs" |
    sed -u '/Built target \|no work to do/d' >&2
}
