# Each target installs what it lacks, and says so first: see scripts/need.sh.
.PHONY: run test lint sage bench fuzz bundled install-check

NAGELL = $(or $(CARGO_TARGET_DIR),target)/release/nagell
SAGE = .venv-sage
LINT = .venv-lint
FUZZ_SECONDS ?= 120

run:
	@scripts/need.sh rust flint
	cargo run --quiet --release -- derive --example progression --steps

test:
	@scripts/need.sh rust flint gp pdflatex chromium
	INSTA_UPDATE=no cargo test --workspace --locked --features external-tests

lint: $(LINT)
	@scripts/need.sh rust flint c++ shellcheck
	cargo fmt --all --check
	cargo check --workspace --locked
	cargo clippy --workspace --all-targets --locked --features external-tests -- -D warnings
	RUSTDOCFLAGS="-D warnings" cargo doc --workspace --no-deps --locked
	cargo fmt --manifest-path fuzz/Cargo.toml --check
	cargo clippy --manifest-path fuzz/Cargo.toml --target-dir target -- -D warnings
	shellcheck .ci/run scripts/*.sh
	$(LINT)/bin/ruff check scripts
	$(LINT)/bin/ruff format --check scripts
	$(LINT)/bin/mypy scripts

sage: $(SAGE)
	@scripts/need.sh rust flint
	cargo build --release
	$(SAGE)/bin/python scripts/sage_export.py $(NAGELL)

bench: $(SAGE)
	@scripts/need.sh rust flint gp time
	cargo build --release
	$(SAGE)/bin/python scripts/bench.py $(NAGELL) $(PROBLEMS)

fuzz:
	@scripts/need.sh rust flint c++
	scripts/fuzz.sh $(FUZZ_SECONDS)

bundled:
	@scripts/need.sh rust autotools
	INSTA_UPDATE=no cargo test --release --workspace --locked --features bundled

install-check:
	@scripts/need.sh rust flint
	scripts/install_check.sh

$(SAGE):
	@scripts/need.sh venv
	@echo "Installing Sage (passagemath) into $@"
	python3 -m venv $@
	$@/bin/pip install --quiet $(addprefix passagemath-,schemes singular pari flint polyhedra modules repl) || (rm -rf $@; false)

$(LINT):
	@scripts/need.sh venv
	@echo "Installing ruff and mypy into $@"
	python3 -m venv $@
	$@/bin/pip install --quiet ruff==0.17.8 mypy==2.5.0 || (rm -rf $@; false)
