VENV ?= .venv
PORT ?= 8000
BIN := $(VENV)/bin
PYTHON ?= $(shell for p in python3 python3.14 python3.13 python3.12 python3.11 python; do \
	$$p -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $$p && break; done)
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --editable
PYTEST := $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile

.PHONY: run test test-postgres lint bench translations

run: $(VENV)/.has-run
	@exec $(BIN)/pvweb serve --port $(PORT)

test: $(VENV)/.has-dev
	$(PYTEST) $(ARGS)

test-postgres: $(VENV)/.has-dev
	$(BIN)/python -m tests.on_postgres $(PYTEST) -m database $(ARGS)

lint: $(VENV)/.has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(VENV)/.has-bench
	$(BIN)/python -m benchmarks $(ARGS)

translations: $(VENV)/.has-dev
	$(BIN)/python -m scripts.translations

$(BIN)/pip:
	@test -n "$(PYTHON)" || { echo "pvweb needs Python 3.11 or newer. Name it with PYTHON=..."; exit 1; }
	$(PYTHON) -m venv $(VENV)

$(VENV)/.has-run: pyproject.toml | $(BIN)/pip
	@echo "Installing pvweb's dependencies into $(VENV). The first time takes about a minute."
	@$(INSTALL) .
	@touch $@

$(VENV)/.has-%: pyproject.toml | $(BIN)/pip
	$(INSTALL) ".[$*]"
	@touch $@ $(VENV)/.has-run
