# Each target sets up what it needs in .venv, with only Python, make and a C++20 compiler.

PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip --quiet --disable-pip-version-check
# Most modules of the dependencies are never imported, so Python compiles only those that are.
PIP_INSTALL := install --no-compile
CPP := $(shell find cpp -name '*.[ch]pp')
# The editable install lists the modules, so a new or moved one needs another build.
BUILT := .venv/built-$(firstword $(shell find src -name '*.py' | sort | cksum))
# That install and the wheel share their objects, so each file is compiled once.
STRICT ?= OFF
SETTINGS := -C build-dir=build/extension -C cmake.define.POLYPERIM_STRICT=$(STRICT)
INSTALL := $(PIP) $(PIP_INSTALL) --no-build-isolation $(subst -C ,--config-settings=,$(SETTINGS)) --editable
KERNEL_TESTS := $(BIN)/cmake -S . -G Ninja -DPOLYPERIM_KERNEL_TESTS=ON -DPOLYPERIM_STRICT=ON
OPTIMISED := -DPOLYPERIM_SANITIZE=OFF -DCMAKE_BUILD_TYPE=Release
export PATH := $(CURDIR)/$(BIN):$(PATH)
# The tests start many processes, each of which would compile the package again.
unexport PYTHONDONTWRITEBYTECODE
# Ninja cannot use the job slots of every make.
unexport MAKEFLAGS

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

sanitize: .venv/builders  ## the kernels' own tests
	$(KERNEL_TESTS) -B build/sanitize
	$(BIN)/cmake --build build/sanitize
	build/sanitize/kernel_tests

# On Debian: apt-get install clang g++-aarch64-linux-gnu qemu-user
portability: .venv/builders  ## the same tests, built by clang, and for aarch64 under qemu
	$(KERNEL_TESTS) -B build/clang $(OPTIMISED) -DCMAKE_CXX_COMPILER=clang++
	$(BIN)/cmake --build build/clang
	build/clang/kernel_tests
	$(KERNEL_TESTS) -B build/aarch64 $(OPTIMISED) -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ \
		-DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_EXE_LINKER_FLAGS=-static
	$(BIN)/cmake --build build/aarch64
	qemu-aarch64 build/aarch64/kernel_tests

packages: .venv/tools $(BUILT)  ## the sdist, and a wheel that runs outside the checkout
	rm -rf build/dist build/user
	$(BIN)/python -m build --no-isolation --sdist --wheel $(SETTINGS) --outdir build/dist > build.log \
		|| (cat build.log; exit 1)
	rm build.log && $(PYTHON) -m venv --without-pip build/user
	$(PIP) --python build/user $(PIP_INSTALL) build/dist/*.whl
	cd build/user && ../../scripts/try_installation.sh bin/polyperim

bench: .venv/tools $(BUILT)  ## make bench ARGS="--released PATH --dodds PATH"; --help names the other peers
	$(BIN)/python benchmarks/bench.py $(ARGS)

clean:
	rm -rf .venv build

.venv/builders:
	$(PYTHON) -m venv .venv
	@$(PIP) $(PIP_INSTALL) --upgrade scikit-build-core nanobind cmake ninja
	@touch $@

$(BUILT): pyproject.toml CMakeLists.txt $(CPP) .venv/builders
	@echo "Building polyperim; the first time takes two or three minutes." >&2
	@$(INSTALL) .
	@touch $@

.venv/tools: pyproject.toml | $(BUILT)
	@echo "Installing the tools for tests and checks; this takes a minute." >&2
	@$(INSTALL) ".[test,dev]"
	@touch $@
