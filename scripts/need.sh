#!/usr/bin/env bash
# Usage: need.sh THING...
# Installs each thing that is missing, through apt or Homebrew, and says so first. Elsewhere it names the package.
set -euo pipefail

has() { command -v "$1" >/dev/null; }

is_present() {
    case $1 in
    rust) has cargo && has cc ;;
    flint)
        for prefix in ${FLINT_DIR:-/opt/homebrew /usr/local /opt/local /usr}; do
            [ -f "$prefix/include/flint/fmpz_mpoly.h" ] && return
        done
        false
        ;;
    pdflatex) has pdflatex && kpsewhich geometry.sty >/dev/null ;;
    chromium) has chromium || has chromium-browser || has google-chrome ;;
    venv) python3 -c 'import ensurepip' 2>/dev/null ;;
    time) has gtime || [ -x /usr/bin/time ] ;;
    autotools) has autoconf && has automake && has m4 && echo '#include <mpfr.h>' | cc -E - >/dev/null 2>&1 && { has libtoolize || has glibtoolize; } ;;
    *) has "$1" ;;
    esac
}

# The Debian packages, a colon, and the Homebrew ones.
packages() {
    case $1 in
    rust) echo "build-essential:" ;;
    flint) echo "libflint-dev:flint" ;;
    gp) echo "pari-gp:pari" ;;
    pdflatex) echo "texlive-latex-recommended:texlive" ;;
    venv) echo "python3-venv:python" ;;
    time) echo "time:gnu-time" ;;
    c++) echo "g++:gcc" ;;
    autotools) echo "autoconf automake libtool m4 libmpfr-dev:autoconf automake libtool m4 mpfr" ;;
    *) echo "$1:$1" ;;
    esac
}

debian=() homebrew=()
for thing in "$@"; do
    is_present "$thing" && continue
    if [ "$thing" = rust ] && ! has cargo; then
        echo "Rust is missing. Install version 1.88 or later with rustup, then run this again." >&2
        exit 1
    fi
    both=$(packages "$thing")
    read -ra debian <<<"${debian[*]:-} ${both%:*}"
    read -ra homebrew <<<"${homebrew[*]:-} ${both#*:}"
done
[ ${#debian[@]} -eq 0 ] && exit

if has apt-get; then
    echo "Installing ${debian[*]} with apt-get" >&2
    as_root=(env DEBIAN_FRONTEND=noninteractive)
    [ "$(id -u)" -eq 0 ] || as_root=(sudo "${as_root[@]}")
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" apt-get install -y -qq --no-install-recommends "${debian[@]}" >&2
elif has brew; then
    echo "Installing ${homebrew[*]} with Homebrew" >&2
    brew install "${homebrew[@]}" >&2
else
    echo "Install what Debian calls ${debian[*]}, then run this again. FLINT is flint-devel on Fedora, and flint on Arch." >&2
    exit 1
fi
