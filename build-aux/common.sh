# Shared by the scripts beside it. Leaves the shell in the project's root.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# install_packages [PACKAGE...]: whatever is missing of packages.txt and of these.
install_packages() {
  local -a wanted missing=() sudo=()
  local package
  mapfile -t wanted < <(grep -v '^#' build-aux/packages.txt)
  wanted+=("$@")
  [[ -z ${PANELSMITH_SKIP_PACKAGES:-} ]] || return 0

  if ! grep -qsx 'ID=debian' /etc/os-release; then
    echo "Packages are installed automatically only on Debian. Install your distribution's" >&2
    echo "equivalents of these, then run this again with PANELSMITH_SKIP_PACKAGES=1:" >&2
    echo "${wanted[*]}" | fold -s >&2
    exit 2
  fi

  for package in "${wanted[@]}"; do
    [[ $(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
      exit 2
    fi
    sudo=(sudo)
  fi
  echo "Installing: ${missing[*]}"
  "${sudo[@]}" apt-get update -qq
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# install_test_packages [PACKAGE...]: the same, with test-packages.txt.
install_test_packages() {
  local -a tools
  mapfile -t tools < <(grep -v '^#' build-aux/test-packages.txt)
  install_packages "${tools[@]}" "$@"
}

# configure DIRECTORY [MESON-OPTION...]
configure() {
  [[ -f $1/build.ninja ]] || meson setup "$@"
}

# use_build DIRECTORY: lets scripts drive that build's programs with tests/support.
use_build() {
  export PS_BUILD_DIR=$PWD/$1 PS_CLI=$PWD/$1/src/cli/panelsmith-cli PS_APP=$PWD/$1/src/app/panelsmith
  export PANELSMITH_LOCALEDIR=$PWD/$1/po PYTHONPATH=$PWD/tests PYTHONDONTWRITEBYTECODE=1
}
