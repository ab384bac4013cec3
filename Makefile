# `make` builds every result, and `make test` runs the tests. Each does its own set-up.
PYTHON ?= python3
CORES ?= all
# Where .venv is a link, its programs must be called by their own path; envs/create.py says why.
BIN = $(shell readlink .venv || echo .venv)/bin
PIP = $(BIN)/python -m pip install --quiet --disable-pip-version-check --no-compile
unexport PYTHONDONTWRITEBYTECODE

.PHONY: all setup quick test lint docs bench r bounds pins

all: setup
	$(BIN)/snakemake --cores $(CORES)

setup: .venv/ready

.venv/created: envs/requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed: make PYTHON=python3.12")'
	@PYTHONPATH=src $(PYTHON) envs/create.py
	@touch $@

.venv/ready: .venv/created
	@echo "Set-up 1 of 2: installing the packages into .venv"
	@$(BIN)/python envs/install.py envs/requirements.txt
	@$(PIP) --no-deps --no-build-isolation --editable .
	@echo "Set-up 2 of 2: compiling for this machine"
	@$(BIN)/python envs/warm.py
	@touch $@

.venv/ready-dev: envs/requirements-dev.txt .venv/ready
	@echo "Installing the tools for tests and checks"
	@$(BIN)/python envs/install.py envs/requirements-dev.txt
	@touch $@

# The workers fill the cores, so idle threads of BLAS would only spin against them.
quick test bounds: export OPENBLAS_NUM_THREADS = 1
test: .venv/ready-dev
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadgroup

# So would a second thread of ours. `make test` leaves it on.
quick: export OMP_NUM_THREADS = 1
quick: .venv/ready-dev
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadgroup -m "not (pipeline or r or slow)"

lint: .venv/ready-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/mypy --platform win32 --cache-dir .mypy_cache/win32
	$(BIN)/mypy --platform darwin --cache-dir .mypy_cache/darwin
	$(BIN)/lint-imports --no-cache
	$(BIN)/snakefmt --check Snakefile workflow
	$(BIN)/snakemake --lint
	$(BIN)/python docs/generate.py --check
	$(BIN)/python docs/measured.py --check
	$(BIN)/python docs/rule_graph.py --check

docs: .venv/ready-dev
	$(BIN)/python docs/generate.py
	$(BIN)/python docs/measured.py
	$(BIN)/python docs/rule_graph.py
	$(BIN)/sphinx-build --quiet --fail-on-warning --fresh-env --conf-dir docs . site
	@echo "The manual is in site/docs/index.html"

bench: setup
	PYTHONPATH=. $(BIN)/python benchmarks/run.py $(ONLY)

# rpy2 3.6 calls functions that came with R 4.5. CRAN=URL picks another repository.
r: setup
	@command -v Rscript >/dev/null || { echo "R is not installed. Install R 4.2 or later, then run make r again."; exit 1; }
	$(PIP) "$$(Rscript -e 'cat(if (getRversion() < "4.5") "rpy2==3.5.17" else "rpy2>=3.6,<4")')"
	Rscript envs/install.R .venv/r-library $(CRAN)

# The last two are for maintainers, and need uv.
bounds:
	uv venv --quiet --clear --python $(PYTHON) .venv/bounds
	uv pip install --quiet --python .venv/bounds --resolution lowest-direct --editable .
	uv pip install --quiet --python .venv/bounds --group dev --group build
	.venv/bounds/bin/pytest --numprocesses auto --maxprocesses 4 --dist loadgroup

pins:
	uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --no-header --no-annotate --extra cluster --group build --output-file envs/requirements.txt
	uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate --group dev --constraint envs/requirements.txt --output-file envs/requirements-dev.txt
