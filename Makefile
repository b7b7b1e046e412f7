PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint generated benchmark

demo: .venv/installed
	test -d demo/project || $(BIN)/vm0039 init demo/project --example one-road-cir
	$(BIN)/vm0039 report demo/project -o demo/report

test: .venv/installed
	$(BIN)/pytest -n auto --dist loadgroup

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

generated: .venv/installed
	$(BIN)/python -m tools.generate

benchmark: .venv/installed
	$(BIN)/python -m tests.benchmarks.run

.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@
