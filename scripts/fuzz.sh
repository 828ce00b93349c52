#!/usr/bin/env bash
# Usage: fuzz.sh SECONDS
# Fuzzes the readers with libFuzzer on stable Rust. A finding is left in fuzz/artifacts.
set -euo pipefail
cd "$(dirname "$0")/.."

host=$(rustc -vV | sed -n 's/^host: //p')
coverage=-Cllvm-args=-sanitizer-coverage
RUSTFLAGS="-Cpasses=sancov-module $coverage-level=4 $coverage-inline-8bit-counters $coverage-pc-table $coverage-trace-compares" \
    cargo build --release --manifest-path fuzz/Cargo.toml --target "$host" --target-dir target/fuzz
mkdir -p fuzz/corpus fuzz/artifacts
"target/fuzz/$host/release/readers" -max_total_time="$1" -max_len=3000 -timeout=10 -rss_limit_mb=2048 \
    -dict=fuzz/notation.dict -artifact_prefix=fuzz/artifacts/ fuzz/corpus fixtures/problems fixtures/claims fixtures/saved
