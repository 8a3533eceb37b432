PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin

.PHONY: demo test lint faults load fuzz hunt

demo: .venv/product
	$(BIN)/stability-portal demo --port $(PORT)

test: .venv/tools
	$(BIN)/pytest --numprocesses=auto --maxprocesses=4 --dist=loadgroup --no-loadscope-reorder

lint: .venv/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

faults load fuzz hunt: .venv/tools
	$(BIN)/python -m benchmarks.$@

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/product: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/pip install --quiet -c constraints.txt -e ".[cad,ocr]"
	touch $@

.venv/tools: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/pip install --quiet -c constraints.txt -e ".[dev,cad,ocr]"
	touch $@ .venv/product
