# The first of these that is new enough; macOS calls Python 3.9 "python3".
NEW_ENOUGH = -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null
PYTHON ?= python3 python3.14 python3.13 python3.12 python3.11 python
BIN = .venv/bin

.PHONY: run test quick chromium pyodide lint benchmarks venv

run: .venv/.installed
	$(BIN)/mpoint serve $(FLAGS)

test: chromium pyodide
	$(BIN)/pytest -n 2 --dist worksteal

# For someone who is changing code: about two minutes on two cores.
quick: chromium
	$(BIN)/pytest -n 2 --dist worksteal -m "not slow"

# With no Chromium on this machine, Playwright fetches its own. If that fails too, the browser tests skip.
chromium: .venv/.installed-dev
	@command -v "$${CHROMIUM:-chromium}" >/dev/null || $(BIN)/playwright install chromium || true

# The tests of the static site need Pyodide's runtime, numpy for it, and a package to load on demand.
# If npm or a download is missing, they skip.
pyodide: .venv/.installed-dev
	@$(BIN)/python tests/wasm.py || true

lint: .venv/.installed-dev node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	npm run --silent lint

benchmarks: pyodide
	for name in latency drag own_problem composing reasons wire classroom crowd handouts site matrices memory hard walk; do $(BIN)/python -m benchmarks.$$name || exit; done

# A .venv that an older Python left behind is made afresh, and a failed one is not kept.
venv:
	@$(BIN)/python $(NEW_ENOUGH) && exit; \
	for python in $(PYTHON); do \
	  $$python $(NEW_ENOUGH) || continue; \
	  $$python -m venv --clear .venv && exit; \
	  rm -rf .venv; exit 1; \
	done; \
	echo "mpoint needs Python 3.11 or later. Install it from python.org, or name it: make run PYTHON=/path/to/python" >&2; \
	exit 1

.venv/.installed: pyproject.toml | venv
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/.installed-dev: pyproject.toml | venv
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@ .venv/.installed

node_modules/.installed: package.json
	@command -v npm >/dev/null || { echo "make lint needs Node and npm, to check the scripts." >&2; exit 1; }
	npm install --no-package-lock --no-audit --no-fund --loglevel=error
	touch $@
