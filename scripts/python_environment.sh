# Sourced by the scripts that use fixdim from Python as its users do.
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# enter_environment EXTRA builds the wheel, installs it with that extra of pyproject.toml in a new virtual environment
# outside the checkout, and goes there. FIXDIM_ENVIRONMENT names a folder to keep the environment in between runs.
enter_environment() {
  local wheel
  wheel=$("$root/scripts/wheel.sh")
  environment=${FIXDIM_ENVIRONMENT:-}
  if [[ -z $environment ]]; then
    environment=$(mktemp -d)
    trap 'rm -rf "$environment"' EXIT
  fi
  [[ -x $environment/bin/pip ]] || "${PYTHON:-python3}" -m venv "$environment"
  cd "$environment"
  environment=$PWD
  unset PYTHONPATH
  export PATH=$environment/bin:$PATH PYTHONPYCACHEPREFIX=$environment/cache PIP_DISABLE_PIP_VERSION_CHECK=1
  pip install -q --no-compile --no-deps --force-reinstall "$wheel" >&2
  pip install -q --no-compile "$wheel[$1]" >&2
}
