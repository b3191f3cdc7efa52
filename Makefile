# Each target sets up what it needs in .venv, with only Python, make and a C++20 compiler.

PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip --quiet --disable-pip-version-check
CPP := $(shell find cpp -name '*.[ch]pp')
# The editable install lists the modules, so a new or moved one needs another build.
BUILT := .venv/built-$(firstword $(shell find src -name '*.py' | sort | cksum))
KERNEL_TESTS := $(BIN)/cmake -S . -G Ninja -DPOLYPERIM_KERNEL_TESTS=ON -DPOLYPERIM_STRICT=ON
OPTIMISED := -DPOLYPERIM_SANITIZE=OFF -DCMAKE_BUILD_TYPE=Release
export PATH := $(CURDIR)/$(BIN):$(PATH)
# The tests start many processes, each of which would compile the package again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test lint format sanitize portability packages bench clean

run: $(BUILT)  ## P_12 for every d, and a total from it that the paper has too
	@$(BIN)/polyperim perimeter 12 --recompute
	@echo; echo "At q = 1 and d = 9, Luther and Mertens have 2001985304489169. We find:"
	@$(BIN)/polyperim perimeter 12 --dim 9 --quiet | tail -n 1

test: .venv/tools $(BUILT)
	$(BIN)/pytest -n auto

lint: .venv/tools $(BUILT)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo
	@$(BIN)/clang-format --dry-run --Werror $(CPP)

format: .venv/tools
	$(BIN)/ruff check --fix-only
	$(BIN)/ruff format
	@$(BIN)/clang-format -i $(CPP)

sanitize: .venv/tools  ## the kernels' own tests
	$(KERNEL_TESTS) -B build/sanitize
	$(BIN)/cmake --build build/sanitize
	build/sanitize/kernel_tests

# On Debian: apt-get install clang g++-aarch64-linux-gnu qemu-user
portability: .venv/tools  ## the same tests, built by clang, and for aarch64 under qemu
	$(KERNEL_TESTS) -B build/clang $(OPTIMISED) -DCMAKE_CXX_COMPILER=clang++
	$(BIN)/cmake --build build/clang
	build/clang/kernel_tests
	$(KERNEL_TESTS) -B build/aarch64 $(OPTIMISED) -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ \
		-DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_EXE_LINKER_FLAGS=-static
	$(BIN)/cmake --build build/aarch64
	qemu-aarch64 build/aarch64/kernel_tests

packages: .venv/tools  ## a wheel from the sdist, run outside the checkout
	$(BIN)/python -m build --outdir build/dist -C cmake.define.POLYPERIM_STRICT=ON > build.log || (cat build.log; exit 1)
	rm -rf build.log build/user && $(PYTHON) -m venv build/user
	build/user/bin/pip --quiet --disable-pip-version-check install build/dist/*.whl
	cd build/user && POLYPERIM_HOME=home bin/polyperim count 12 --dim 9 | grep 2001985304489169

bench: .venv/tools $(BUILT)  ## make bench ARGS="--released PATH --dodds PATH"; --help names the other peers
	$(BIN)/python benchmarks/bench.py $(ARGS)

clean:
	rm -rf .venv build

$(BIN)/python:
	$(PYTHON) -m venv .venv

$(BUILT): pyproject.toml CMakeLists.txt $(CPP) | $(BIN)/python
	@echo "Building polyperim; the first time takes about a minute." >&2
	@$(PIP) install --editable .
	@touch $@

.venv/tools: pyproject.toml | $(BIN)/python
	@echo "Installing polyperim and its tools; this takes about two minutes." >&2
	@$(PIP) install --editable ".[test,dev]"
	@touch $@ $(BUILT)
