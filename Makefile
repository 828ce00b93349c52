# Each target installs what it lacks, and says so first: see scripts/need.sh.
.PHONY: run test lint module schema sage bench counts fuzz bundled flint3 pari dask wheel install-check

NAGELL = $(or $(CARGO_TARGET_DIR),target)/release/nagell
BUNDLED = target/bundled
FLINT3 = $(CURDIR)/target/conda-flint
PARI = $(CURDIR)/target/conda-pari
SAGE = .venv-sage
DEV = .venv-dev
FUZZ_SECONDS ?= 120

run:
	@scripts/need.sh rust flint
	@echo "The first build takes a few minutes."
	cargo run --release -- derive --example progression --steps

test: module
	@scripts/need.sh gp pdflatex chromium
	INSTA_UPDATE=no cargo test --locked --features external-tests
	$(DEV)/bin/pytest --quiet --ignore python/tests/test_sage.py --ignore python/tests/test_dask.py

# Builds the Python module in place, for the tests and the stubs' check.
module: $(DEV)
	@scripts/need.sh rust flint
	unset CONDA_PREFIX && . $(DEV)/bin/activate && maturin develop --quiet

# Writes the JSON Schema and Python's classes again, after a change to nagell-schema.
schema: $(DEV)
	@scripts/need.sh rust flint
	INSTA_UPDATE=always cargo test --features external-tests --test it the_json_schema
	$(DEV)/bin/python scripts/schema_types.py docs/result.schema.json >python/nagell/_schema.py
	$(DEV)/bin/ruff format --quiet python/nagell/_schema.py

lint: module
	@scripts/need.sh rust flint c++ shellcheck
	cargo fmt --all --check
	cargo check --workspace --locked
	cargo clippy --workspace --all-targets --locked --features external-tests -- -D warnings
	RUSTDOCFLAGS="-D warnings" cargo doc --workspace --no-deps --locked
	cargo fmt --manifest-path fuzz/Cargo.toml --check
	cargo clippy --manifest-path fuzz/Cargo.toml --target-dir target -- -D warnings
	shellcheck .ci/run scripts/*.sh
	$(DEV)/bin/ruff check python scripts examples
	$(DEV)/bin/ruff format --check python scripts examples
	$(DEV)/bin/mypy
	$(DEV)/bin/python -m mypy.stubtest --mypy-config-file pyproject.toml nagell._native

sage: $(SAGE)
	@scripts/need.sh rust flint
	cargo build --release
	$(SAGE)/bin/python scripts/sage_export.py $(NAGELL)
	$(SAGE)/bin/pip install --quiet .
	$(SAGE)/bin/pytest --quiet python/tests/test_sage.py

bench: $(SAGE)
	@scripts/need.sh rust flint gp time valgrind autotools
	cargo build --release
	cargo build --release -p nagell --features bundled --target-dir $(BUNDLED)
	$(SAGE)/bin/pip install --quiet .
	$(SAGE)/bin/python scripts/bench.py $(NAGELL) $(BUNDLED)/release/nagell $(PROBLEMS) >target/benchmark.md
	$(if $(PROBLEMS),cat target/benchmark.md,mv target/benchmark.md docs/benchmark-results.md)

counts:
	@scripts/need.sh rust flint gp valgrind
	cargo build --release
	python3 scripts/bench_counts.py $(NAGELL)

fuzz:
	@scripts/need.sh rust flint c++
	scripts/fuzz.sh $(FUZZ_SECONDS)

# The profile is not `release`, whose optimisation of the whole program would be repeated for each test binary.
bundled:
	@scripts/need.sh rust autotools
	CFLAGS="-O2 -fPIC" INSTA_UPDATE=no cargo test --locked --features bundled --target-dir $(BUNDLED)

# The command must find this FLINT by itself. The inner crates' tests are told where it is.
flint3:
	@scripts/need.sh rust
	scripts/conda.sh $(FLINT3) 'libflint>=3'
	FLINT_DIR=$(FLINT3) INSTA_UPDATE=no cargo test --locked -p nagell --target-dir target/flint3
	FLINT_DIR=$(FLINT3) LD_LIBRARY_PATH=$(FLINT3)/lib cargo test --locked --target-dir target/flint3

# The latest gp must give the same snapshots.
pari:
	@scripts/need.sh rust flint
	scripts/conda.sh $(PARI) 'pari>=2.17'
	NAGELL_GP=$(PARI)/bin/gp INSTA_UPDATE=no cargo test --locked --features external-tests --test external -- solve:: isogenies:: special::

dask: module
	@scripts/need.sh gp
	$(DEV)/bin/pip install --quiet distributed
	$(DEV)/bin/pytest --quiet python/tests/test_dask.py

wheel: $(DEV)
	@scripts/need.sh rust autotools
	. $(DEV)/bin/activate && python scripts/wheel_build.py

install-check:
	@scripts/need.sh rust flint venv
	scripts/install_check.sh

$(SAGE):
	@scripts/need.sh venv
	@echo "Installing Sage (passagemath) into $@"
	python3 -m venv $@
	$@/bin/pip install --quiet pytest $(addprefix passagemath-,schemes singular pari eclib flint polyhedra modules repl symbolics) || (rm -rf $@; false)

$(DEV):
	@scripts/need.sh venv
	@echo "Installing the Python tools into $@"
	python3 -m venv $@
	$@/bin/pip install --quiet ruff==0.17.8 mypy==2.5.0 maturin patchelf wheel pytest jsonschema sympy python-flint nbclient ipykernel \
		|| (rm -rf $@; false)
