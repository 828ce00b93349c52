#!/usr/bin/env bash
# Usage: conda.sh PREFIX PACKAGE...
# Installs packages from conda-forge under PREFIX, unless that has been done.
set -euo pipefail
prefix=$1
shift
[ -d "$prefix/conda-meta" ] && exit
for installer in micromamba mamba conda; do
    if command -v "$installer" >/dev/null; then
        exec "$installer" create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge "$@"
    fi
done
echo "Install micromamba, mamba or conda, then run this again." >&2
exit 1
