# shellcheck shell=bash
# Finds or installs the compilers, simulators, decoders and browser that the tests run.
# Sourced after toolchain.sh, from the project root.

ensure_proof_tools() {
  need gcc gcc libc6-dev
  need g++ g++
  need avr-gcc gcc-avr avr-libc
  need arduino-builder arduino-builder
  [ -d /usr/share/arduino/hardware/arduino/avr ] || apt_install arduino-core-avr
  [ -f /usr/include/simavr/sim_avr.h ] || apt_install libsimavr-dev libelf-dev
  need sigrok-cli sigrok-cli
  need ngspice ngspice
  need npm npm
  # npm leaves its own copy of the lock file behind, so an older copy means that the lock has changed.
  if [ ! tests/node_modules/.package-lock.json -nt tests/package-lock.json ]; then
    step "Installing the tests' npm packages"
    npm ci --no-audit --no-fund --prefix tests
  fi
  python_tools ruff==0.17.7
  # Other people's drivers. The tests stand in for Adafruit's hardware layer, so that is left out.
  python_tools luma.led_matrix==1.9.0 luma.core==2.6.0 'pillow<14'
  python_tools --no-deps adafruit-circuitpython-{max7219==1.5.21,tlc5947==1.3.23,tlc59711==2.0.20} \
    adafruit-circuitpython-{busdevice==5.2.17,framebuf==1.6.12}
  # tlc591xx asks for Python 3.12, but uses nothing that 3.11 lacks.
  python_tools --no-deps --ignore-requires-python adafruit-circuitpython-is31fl3731==3.4.8 is31fl32xx==1.3.2 \
    sn3218==3.0.0 tlc591xx==0.3.0
}

ensure_browser() {
  [ -n "${CHROMIUM:-}" ] || need chromium chromium fonts-dejavu-core fonts-liberation
}
