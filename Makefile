# Each target does its own set-up, in .venv. It needs Python 3.11 or later, and nothing else.
PYTHON ?= python3
BIN := .venv/bin
PORT ?= 8000

.PHONY: run test lint dev pins

run: .venv/.installed-run
	$(BIN)/anchorpick serve --port $(PORT)

test: .venv/.installed-dev
	$(BIN)/pytest

lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

dev: .venv/.installed-dev

pins: .venv/.installed-dev
	$(BIN)/uv pip compile --quiet --universal --all-extras --no-header --no-annotate --python-version 3.11 \
		pyproject.toml --output-file constraints.txt

# Debian and Ubuntu ship Python without ensurepip; there, the system's pip fills the environment.
$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Anchorpick needs Python 3.11 or later: set PYTHON=.")'
	@$(PYTHON) -m venv .venv || ($(PYTHON) -m venv --without-pip .venv && $(PYTHON) -m pip --python $(BIN)/python install pip)

.venv/.installed-run: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/pip install --quiet --constraint constraints.txt --editable .
	@touch $@

.venv/.installed-dev: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	@touch $@ .venv/.installed-run
