PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed

.PHONY: demo test test-quick lint docs

demo: $(INSTALLED)
	$(BIN)/mechwright build examples/gearbox.toml -o out/gearbox

test: $(INSTALLED)
	$(BIN)/pytest -n auto --maxprocesses 4 --dist loadfile -ra

test-quick: $(INSTALLED)
	$(BIN)/pytest -n auto --maxprocesses 4 -m "not slow" -q

lint: $(INSTALLED)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: $(INSTALLED)
	$(BIN)/python -m mechwright.design.reference docs/reference/keys.md
	$(BIN)/mechwright schema > docs/reference/design.schema.json

$(INSTALLED): pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --editable ".[dev]"
	touch $@
