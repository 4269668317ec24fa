# shellcheck shell=bash
# Finds or installs what building the page needs. Sourced by the scripts, from the project root.
# Each step takes what is present, then tries the ordinary way, then Debian's packages.

CACHE=${LEDSINK_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/ledsink}
WASM=wasm32-unknown-unknown
TRUNK_VERSION=0.21.14
BINARYEN_VERSION=132
# How long to wait, in seconds, for another program that is using apt.
APT_PATIENCE=600
export PATH="$CACHE/bin:$CACHE/npm/node_modules/.bin:$CACHE/python/bin:$PATH:$HOME/.cargo/bin"

step() { printf '\n==> %s\n' "$*" >&2; }
have() { command -v "$1" >/dev/null 2>&1; }
die() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

# Runs apt-get as root, and waits while another program holds one of its locks.
# Its own DPkg::Lock::Timeout covers neither the package lists nor the download cache.
apt_get() {
  local as_root=() errors deadline=$((SECONDS + APT_PATIENCE))
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  until { errors=$("${as_root[@]}" env LC_ALL=C DEBIAN_FRONTEND=noninteractive apt-get -q "$@" 2>&1 >&3); } 3>&1; do
    [[ $errors == *"Could not get lock"* && $SECONDS -lt $deadline ]] || die "apt-get $1 failed: $errors"
    step "Waiting for another program to release apt's lock"
    sleep 5
  done
}

# Installs those of the named Debian packages that are missing.
apt_install() {
  have apt-get || die "install these with your package manager, then run this again: $*"
  local package missing=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  step "Installing ${missing[*]}"
  apt_get update
  apt_get install -y --no-install-recommends "${missing[@]}"
}

# need COMMAND PACKAGE...: installs the packages unless the command is on PATH.
need() {
  have "$1" || apt_install "${@:2}"
}

# Debian's compiler ships the source of its standard library, so the wasm32 one can be built here.
use_debian_rust() {
  apt_install rustc-web cargo-web rust-web-src rust-web-clippy
  local llvm home tool
  llvm=$(/usr/bin/rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
  apt_install "lld-$llvm"
  home="$CACHE/rust-$(dpkg-query -W -f '${Version}' rustc-web | tr -c 'A-Za-z0-9.' _)"
  mkdir -p "$home/bin"
  for tool in cargo rustc rustdoc cargo-clippy clippy-driver; do
    [ -L "$home/bin/$tool" ] || ln -s "/usr/bin/$tool" "$home/bin/$tool"
  done
  export PATH="$home/bin:$PATH"
  if [ ! -d "$home/sysroot" ]; then
    step "Building the $WASM standard library (once, about a minute)"
    local work lib="$home/partial/lib/rustlib/$WASM/lib"
    work=$(mktemp -d)
    cargo init --quiet --lib --vcs none --name sysroot "$work"
    (cd "$work" && RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
      cargo build --release --target "$WASM" --target-dir target -Zbuild-std=std,panic_abort)
    mkdir -p "$lib"
    cp "$work/target/$WASM/release/deps/"*.{rlib,rmeta} "$lib"
    mv "$home/partial" "$home/sysroot"
    rm -rf "$work"
  fi
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot $home/sysroot"
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER="wasm-ld-$llvm"
}

ensure_rust() {
  need cc gcc libc6-dev
  if have rustc && [ -d "$(rustc --print target-libdir --target "$WASM" 2>/dev/null)" ]; then
    return
  fi
  # rustup is not asked again once it has failed and the fallback is in place.
  if ! compgen -G "$CACHE/rust-*/sysroot" >/dev/null && have rustup; then
    step "Adding the $WASM target"
    rustup target add "$WASM" && return
  fi
  have apt-get || die "install Rust with rustup, then run this again"
  use_debian_rust
}

ensure_linters() {
  if ! cargo fmt --version >/dev/null 2>&1 || ! cargo clippy --version >/dev/null 2>&1; then
    if have rustup; then rustup component add rustfmt clippy; else apt_install rustfmt-web rust-web-clippy; fi
  fi
  need shellcheck shellcheck
}

# python_tools PACKAGE==VERSION...: installs them into one virtual environment, whose programs are on PATH.
python_tools() {
  local python="$CACHE/python/bin/python"
  if [ ! -x "$CACHE/python/bin/pip" ]; then
    python3 -c 'import ensurepip' 2>/dev/null || apt_install python3-venv
    python3 -m venv "$CACHE/python"
  fi
  if ! "$python" -m pip install --quiet --no-index "$@" >/dev/null 2>&1; then
    step "Installing $*"
    "$python" -m pip install --quiet "$@"
  fi
}

# cargo_tool OPT_LEVEL ARGS...: helpers run for seconds, so a quick build beats a fast binary.
cargo_tool() {
  CARGO_PROFILE_RELEASE_OPT_LEVEL=$1 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
    cargo install --force --root "$CACHE" "${@:2}"
}

ensure_page_tools() {
  local bindgen
  ensure_rust
  bindgen=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  if [ "$(wasm-bindgen --version 2>/dev/null)" != "wasm-bindgen $bindgen" ]; then
    step "Building wasm-bindgen $bindgen (once, about three minutes)"
    cargo_tool 1 wasm-bindgen-cli --bin wasm-bindgen --version "$bindgen"
  fi
  if ! have trunk; then
    step "Building Trunk $TRUNK_VERSION (once, about three minutes)"
    cargo_tool 0 --locked trunk --version "$TRUNK_VERSION"
  fi
  need npm npm
  if ! wasm-opt --version 2>/dev/null | grep -q "version $BINARYEN_VERSION"; then
    step "Installing wasm-opt $BINARYEN_VERSION"
    npm install --no-audit --no-fund --prefix "$CACHE/npm" "binaryen@$BINARYEN_VERSION"
  fi
  # A panic names its source file, and a published page should not name this machine's folders with it.
  local crates=${CARGO_HOME:-$HOME/.cargo}
  if [[ $crates != *" "* && ${CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS:-} != *--remap-path-prefix* ]]; then
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS+=" --remap-path-prefix=$crates=cargo"
  fi
  # Trunk runs offline so that it takes the helpers above, and then cargo may not download either.
  cargo fetch --locked
}
