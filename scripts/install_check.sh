#!/usr/bin/env bash
# Installs the last commit as users would, outside the checkout: from git, from the packaged crates, as a library,
# and as a Python package.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR=$scratch/target
cd "$scratch"

try() {
    "$1/bin/nagell" derive --example progression | grep -F 'y^2 = x*(x + k*m)*(x + (k + l)*(l + m))'
    "$1/bin/nagell" paper | grep '^Claims:'
}

cargo install --quiet --locked --git "file://$checkout" --root from-git nagell
try from-git

git clone --quiet "$checkout" clone
(cd clone && cargo package --quiet --workspace --exclude nagell-py --no-verify)
mkdir crates
patches=()
for crate in target/package/*.crate; do
    tar -xf "$crate" -C crates
    directory=$(basename "$crate" .crate)
    patches+=(--config "patch.crates-io.${directory%-*}.path='$scratch/crates/$directory'")
done
cargo install --quiet --path crates/nagell-[0-9]* --root from-crates "${patches[@]}"
try from-crates

# The library's doc example, as a crate of its own.
cargo new --quiet --vcs none user
echo "nagell = { git = 'file://$checkout' }" >>user/Cargo.toml
sed -n '/^\/\/! use nagell/,/^\/\/! }/s/^\/\/! \{0,1\}//p' clone/crates/nagell/src/lib.rs >user/src/main.rs
(cd user && cargo run --quiet --release)

for source in "git+file://$checkout" ./clone; do
    python3 -m venv --clear from-pip
    from-pip/bin/pip install --quiet "$source"
    try from-pip
    from-pip/bin/python -c 'import nagell; assert nagell.verify(nagell.derive_example("edwards"))'
done
echo "All the installations work."
