# Each target makes the virtual environment and installs what it needs. PYTHON=... uses an environment of your own.
PYTHON = .venv/bin/python
installed = $(if $(filter .venv/bin/python,$(PYTHON)),.venv/has-$(1))
ENGINE_TESTS = tests/families/test_distribution.py tests/model tests/samples tests/estimation tests/intervals tests/bayes
PYTEST = $(PYTHON) -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile
INSTALL = pip install --quiet --disable-pip-version-check
TYPED = .build/typed/withstand
RUNNABLE = $$($(PYTHON) -c 'from withstand.engine.library import runnable; print(*runnable)')

.PHONY: demo test lint check verify docs sanitize compile wheels emulate least clean
.PRECIOUS: .venv/has-%

demo: $(call installed,core) compile
	$(PYTHON) -m withstand fit examples/bearings.csv --family generalized_exponential --shared rate --system 1/3

test: $(call installed,test) compile
	$(PYTEST)

# mypy cannot follow the wheel's map of folders, so it gets the installed layout as links.
lint: $(call installed,test) $(call installed,lint)
	$(PYTHON) -m ruff check .
	rm -rf $(TYPED) && mkdir -p $(TYPED)
	ln -s "$(CURDIR)"/withstand/* "$(CURDIR)"/derive "$(CURDIR)"/generated $(TYPED)/
	ln -sf "$(CURDIR)"/build.py $(dir $(TYPED))
	cd $(dir $(TYPED)) && "$(abspath $(PYTHON))" -m mypy --config-file ../../pyproject.toml -p withstand -m build

# Python itself is not built with the sanitizers, so their library is preloaded, and its own leaks are not counted.
sanitize: $(call installed,test)
	$(PYTHON) build.py --sanitize .build/sanitized
	for isa in $(RUNNABLE); do \
	    WITHSTAND_ISA=$$isa WITHSTAND_ENGINE="$(CURDIR)/.build/sanitized" ASAN_OPTIONS=detect_leaks=0 \
	    LD_PRELOAD="$$($(CC) -print-file-name=libasan.so) $$($(CC) -print-file-name=libstdc++.so.6)" \
	    $(PYTEST) --quiet --capture=sys $(ENGINE_TESTS) || exit 1; \
	done

check: $(call installed,core)
	$(PYTHON) build.py --check

verify: $(call installed,core) compile
	for isa in $(RUNNABLE); do WITHSTAND_ISA=$$isa $(PYTHON) -m withstand verify || exit 1; done

docs: $(call installed,docs)
	$(PYTHON) -m sphinx --quiet --fail-on-warning --fresh-env --conf-dir docs --doctree-dir .build/doctrees . .build/site
	@echo "Open .build/site/index.html in a browser."

compile: $(call installed,core)
	$(PYTHON) build.py --compile

wheels: $(call installed,release)
	$(PYTHON) tools/wheels.py

emulate: $(call installed,release) compile
	$(PYTHON) tools/emulate.py

# The tests on the least version of every requirement. Those have wheels for Python 3.11 and 3.12.
least:
	python3 -m venv --clear .build/least
	python3 tools/least_versions.py >.build/least/pins.txt
	.build/least/bin/python -m $(INSTALL) --requirement .build/least/pins.txt
	.build/least/bin/python -m $(INSTALL) --constraint .build/least/pins.txt --editable ".[test]"
	$(MAKE) test PYTHON=.build/least/bin/python

clean:
	rm -rf .venv .build dist withstand/engine/compiled

.venv/has-core: pyproject.toml
	python3 -m venv .venv
	$(PYTHON) -m $(INSTALL) --editable .
	$(PYTHON) -c 'from withstand.engine.compiler import system_compiler; raise SystemExit(not system_compiler())' || \
	    $(PYTHON) -m $(INSTALL) --editable ".[compiler]"
	touch $@

.venv/has-%: .venv/has-core
	$(PYTHON) -m $(INSTALL) --editable ".[$*]"
	touch $@
