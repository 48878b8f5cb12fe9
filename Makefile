PYTHON ?= python3
BIN := .venv/bin
ENGINE := $(shell find sage_qcodes/distance sage_qcodes/search -name '*.pyx' -o -name '*.px[di]' -o -name '*.cpp' -o -name '*.h')
JOBS ?= 2
COMMA := ,

.PHONY: verify test lint pytest doctest test-slow sanitize bench docs clean

verify: .venv/built  ## judge every claim of the five papers
	$(BIN)/sage-qcodes verify

test: lint pytest doctest docs

lint: .venv/built
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache --no-logo

pytest: .venv/built
	$(BIN)/python -m pytest -q -n $(JOBS)

doctest: .venv/built
	mkdir -p build
	sed -n '/^```python/,/^```$$/{s/^```python/::\n/p;s/^```$$//;s/^\([^:]\)/    \1/p;}' README.md > build/readme.rst
	$(BIN)/python -m sage.doctest --nthreads $(JOBS) --warn-long 60 sage_qcodes doctests docs/*.rst build/readme.rst

docs: .venv/built  ## the manual, in docs/_build/html
	$(BIN)/python -m sphinx -q -W --keep-going docs docs/_build/html

test-slow: .venv/built
	$(BIN)/python -m pytest -q -m slow

# Python is not built with the sanitizers, so their runtimes are preloaded. The engine is built in a copy.
# Sage cannot start if they hold its signals.
define sanitized
	rm -rf build/sanitize && mkdir -p build/sanitize
	cp -r sage_qcodes tests setup.py pyproject.toml README.md LICENSE build/sanitize
	cd build/sanitize && CXXFLAGS="-fsanitize=$(1) -fno-sanitize-recover=all" LDFLAGS=-fsanitize=$(1) \
		../../$(BIN)/python setup.py --quiet build_ext --inplace --force
	cd build/sanitize && ASAN_OPTIONS=detect_leaks=0:handle_segv=0:handle_sigbus=0:handle_sigfpe=0 \
		TSAN_OPTIONS=halt_on_error=1 OPENBLAS_NUM_THREADS=1 \
		LD_PRELOAD="$$($(CXX) -print-file-name=$(2)) $$($(CXX) -print-file-name=libstdc++.so)" \
		../../$(BIN)/python -m pytest -q -s $(3)
endef

KERNEL_TESTS := methods window tail_groups structure sparse running cluster witnesses multipliers listing

sanitize: .venv/built
	$(call sanitized,address$(COMMA)undefined,libasan.so,$(foreach t,$(KERNEL_TESTS),tests/distance/test_$(t).py) tests/search/sampling -k "not cap")
	$(call sanitized,thread,libtsan.so,$(foreach t,running methods cluster,tests/distance/test_$(t).py) -k "thread or time_limit")

BENCHMARKS := sparse witnesses cyclic scaling simulated_cluster checker circuits groups search decoding

bench: .venv/built
	$(BIN)/python -m benchmarks.distance $(ARGS)
	set -e; for name in $(BENCHMARKS); do $(BIN)/python -m benchmarks.$$name; done

clean:
	rm -rf build dist docs/_build .venv/installed
	find sage_qcodes -name '*.so' -delete

.venv/installed: pyproject.toml setup.py
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@

# Installing has built the engine already.
.venv/built: .venv/installed $(ENGINE)
	$(if $(filter .venv/installed,$?),,$(BIN)/python setup.py --quiet build_ext --inplace)
	touch $@
