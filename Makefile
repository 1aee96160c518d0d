PYTHON ?= python3
SEED ?= 1
BIN := .venv/bin
READY := .venv/ready
# Tests are dealt one by one, so that no core is left with all the long claims.
# Without the two thresholds, glibc gives back the memory of each z3 context, at some cost.
TEST := MALLOC_TRIM_THRESHOLD_=200000000 MALLOC_MMAP_THRESHOLD_=30000000 \
	$(BIN)/pytest -n auto --dist load --maxschedchunk 1 $(if $(TABLE),--table)
LINT := $(MAKE) --no-print-directory lint || { echo "NOT all is well: make lint failed, so no test was run."; exit 1; }

# Through the environment, so that the shell reads no part of these as a command.
export BIPMAT_INPUT := $(or $(value INPUT),examples/example-3.txt)
export BIPMAT_PEER := $(value PEER)
export BIPMAT_PORT := $(or $(value PORT),8000)
unexport INPUT PEER PORT

.PHONY: run serve verify verify-deep proofs lint bench mutants clean

run: $(READY)
	@$(BIN)/bipmat dimension --engine all -- "$$BIPMAT_INPUT"

serve: $(READY)
	@$(BIN)/bipmat serve --port "$$BIPMAT_PORT"

verify:
	@$(LINT)
	$(TEST)

verify-deep:
	@$(LINT)
	$(TEST) --deep --seed $(SEED)

proofs:
	@command -v coqc >/dev/null && command -v ocamlfind >/dev/null || { echo "make proofs needs Coq 8.16 and OCaml: apt-get install coq ocaml-nox ocaml-findlib"; exit 1; }
	@$(MAKE) --no-print-directory $(READY)
	$(TEST) --proofs

lint: $(READY)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

bench: $(READY)
	$(BIN)/python -m benchmarks $${BIPMAT_PEER:+--peer "$$BIPMAT_PEER"}

mutants: $(READY)
	$(BIN)/pip install --quiet -r proofs_tests/mutation/requirements.txt
	$(BIN)/python -m proofs_tests.mutation

clean:
	rm -rf .venv build dist

$(READY): pyproject.toml requirements-dev.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "bipmat needs Python 3.11 or later; name one with PYTHON=...")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -r requirements-dev.txt -e .
	@$(BIN)/python -m compileall -q reference solver oracle
	@touch $@
