# shellcheck shell=bash
# Finds or installs the compilers, simulators and decoders that tests/firmware runs.
# Sourced after toolchain.sh, from the project root.

RUFF_VERSION=0.17.7

ensure_proof_tools() {
  need gcc gcc libc6-dev
  need avr-gcc gcc-avr avr-libc
  need arduino-builder arduino-builder
  [ -d /usr/share/arduino/hardware/arduino/avr ] || apt_install arduino-core-avr
  [ -f /usr/include/simavr/sim_avr.h ] || apt_install libsimavr-dev libelf-dev
  need sigrok-cli sigrok-cli
  need npm npm
  # npm leaves its own copy of the lock file behind, so an older copy means that the lock has changed.
  if [ ! tests/node_modules/.package-lock.json -nt tests/package-lock.json ]; then
    step "Installing the tests' npm packages"
    npm ci --no-audit --no-fund --prefix tests
  fi
  if ! have ruff; then
    step "Installing ruff $RUFF_VERSION"
    python3 -c 'import ensurepip' 2>/dev/null || apt_install python3-venv
    python3 -m venv "$CACHE/ruff"
    "$CACHE/ruff/bin/pip" install --quiet "ruff==$RUFF_VERSION"
    mkdir -p "$CACHE/bin"
    ln -sf "$CACHE/ruff/bin/ruff" "$CACHE/bin/ruff"
  fi
}
