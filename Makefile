PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint install-check yaz

demo: .venv/.installed
	mkdir -p demo
	$(BIN)/cc-marc enrich docs/sample/export.xml -o demo/out.mrc --report demo/report.csv --config docs/sample/library.toml

test: .venv/.developer yaz
	$(BIN)/pytest

lint: .venv/.developer
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

install-check: .venv/.developer
	PYTHON=$(BIN)/python bash .ci/install-check

.venv/.installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/.developer: .venv/.installed
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@

# The tests read our output with yaz-marcdump.
yaz:
	@command -v yaz-marcdump >/dev/null || { \
	  command -v apt-get >/dev/null || { echo "Install YAZ (yaz-marcdump), then run this again."; exit 1; }; \
	  sudo=$$([ "$$(id -u)" = 0 ] || echo sudo); \
	  $$sudo apt-get update -qq && $$sudo apt-get install -y -qq yaz; }
