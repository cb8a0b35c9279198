# make          builds build/cgc            make test    runs the tests
# make deps     installs missing packages   make lint    checks format and style
# make demo     compiles an example         make bench   measures speed and memory
# V=1 shows the commands.

BUILD  ?= build
CFLAGS ?= -O2 -g
PYTHON ?= python3
# The readers that `make interop` uses are installed for the system's own Python.
SYSTEM_PYTHON ?= /usr/bin/python3
# Files that other people made: the GEXF schemas, and data with known values.
DATA ?= ../shared/data

PACKAGES      = gcc libc6-dev flex bison libunistring-dev libjansson-dev zlib1g-dev libdeflate-dev libexpat1-dev libzip-dev \
    libuchardet-dev libcunit1-dev tzdata python3 time pkg-config libcairo2-dev libpango1.0-dev libgif-dev fonts-dejavu-core dpkg-dev
NODE_PACKAGES = $(if $(shell command -v npm),,nodejs npm)
LINT_PACKAGES = clang libclang-rt-dev clang-format clang-tidy shellcheck black flake8 mypy python3-numpy $(NODE_PACKAGES)
INTEROP_PACKAGES = python3-networkx python3-igraph r-cran-network libxml2-utils vim neovim \
    python3-openpyxl libreoffice-calc-nogui \
    chromium chromium-driver python3-selenium poppler-utils python3-pil $(NODE_PACKAGES)

PYTHON_PACKAGES = python3-venv python3-pip python3-numpy python3-pandas python3-networkx git

INSTALL_PACKAGES = src/packaging/install-packages

# Put before a command: shows a short line in its place, unless V=1.
brief = $(if $(filter 1,$(V)),,@$(if $(findstring s,$(firstword -$(MAKEFLAGS))),,printf '  %-6s %s\n' $(1) $(2);))

WARNINGS = -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wformat=2 -Wvla
LANGUAGE = -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Iinclude -Isrc -I$(BUILD)/grammar -I$(BUILD)/src/plot
# Draws must round alike everywhere, whatever CFLAGS say.
PLAIN_ARITHMETIC = -ffp-contract=off
COMPILE  = $(call brief,CC,$<)$(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) \
    $(PLAIN_ARITHMETIC) -fPIC -fvisibility=hidden -pthread -MMD -MP -c $< -o $@
LINK     = $(call brief,LINK,$@)$(CC) $(CFLAGS) $(LDFLAGS) -pthread $^ -o $@
LIBS     = -lunistring -ljansson -lexpat -ldeflate -lz -ldl -lm $(LDLIBS)

objects         = $(patsubst %.c,$(BUILD)/%.o,$(1))
CLI_SOURCES     = $(filter-out src/cli/plot_runner.c,$(wildcard src/cli/*.c))
PLOT_SOURCES    = $(wildcard src/plot/*.c)
DRAW_SOURCES    = $(wildcard src/plot/draw/*.c) src/cli/plot_runner.c
LIBRARY_SOURCES = $(filter-out $(CLI_SOURCES) $(PLOT_SOURCES) $(DRAW_SOURCES),$(wildcard src/*/*.c src/*/*/*.c))
TEST_SOURCES    = $(wildcard tests/unit/*.c tests/unit/*/*.c)
GRAMMAR_OBJECTS = $(BUILD)/grammar/lexer.o $(BUILD)/grammar/parser.o
LIBRARY_OBJECTS = $(call objects,$(LIBRARY_SOURCES)) $(GRAMMAR_OBJECTS)

# When `deps` is asked for too, everything waits for it, even under -j.
AFTER_DEPS = $(if $(filter %deps,$(MAKECMDGOALS)),deps)

.PHONY: all plotter pictures deps lint-deps interop-deps python-deps bench-deps demo vscode docs test vacuous interop python-test conformance coverage limits fuzz bench lint format clean
.DELETE_ON_ERROR:
.SUFFIXES:

all: $(BUILD)/cgc plotter

deps:
	@$(INSTALL_PACKAGES) $(PACKAGES)

lint-deps: deps
	@$(INSTALL_PACKAGES) $(LINT_PACKAGES)

interop-deps: deps
	@$(INSTALL_PACKAGES) $(INTEROP_PACKAGES)

python-deps: deps
	@$(INSTALL_PACKAGES) $(PYTHON_PACKAGES)

$(BUILD)/cgc: $(call objects,$(CLI_SOURCES)) $(LIBRARY_OBJECTS)
	$(LINK) $(LIBS)

# Whether cairo is there is asked only now, after `deps` may have installed it.
CAIRO_FLAGS = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags-only-I pangocairo))
PLOTTER_OBJECTS = $(call objects,$(filter-out %/plot_launcher.c,$(CLI_SOURCES)) $(PLOT_SOURCES)) $(LIBRARY_OBJECTS)
plotter: $(PLOTTER_OBJECTS)
	@if pkg-config --exists pangocairo 2>/dev/null && echo '#include <gif_lib.h>' | $(CC) $(CPPFLAGS) -E - >/dev/null 2>&1; \
	then $(MAKE) --no-print-directory $(BUILD)/cgc-plot; \
	else echo 'cairo, Pango or giflib is missing, so `cgc plot` is left out. See `make deps`.'; fi

$(call objects,$(DRAW_SOURCES)): LANGUAGE += $(CAIRO_FLAGS)
$(BUILD)/cgc-plot: $(PLOTTER_OBJECTS) $(call objects,$(DRAW_SOURCES))
	$(LINK) $(LIBS) $(shell pkg-config --libs pangocairo) -lgif

$(BUILD)/src/plot/explore.o: $(BUILD)/src/plot/explore.html.inc $(BUILD)/src/plot/explore.js.inc
$(BUILD)/%.inc: %
	@mkdir -p $(@D)
	$(call brief,EMBED,$<)od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g' > $@

$(BUILD)/%.o: %.c Makefile | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(COMPILE)

# A pattern rule with two targets makes both in one run.
$(BUILD)/grammar/%.c $(BUILD)/grammar/%.h: grammar/%.y Makefile | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(call brief,BISON,$<)bison -Wall -Werror --defines=$(@D)/$*.h --output=$(@D)/$*.c $<

$(BUILD)/grammar/lexer.c: grammar/lexer.l Makefile | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(call brief,FLEX,$<)flex -CF --outfile=$@ $<

$(GRAMMAR_OBJECTS): %.o: %.c $(BUILD)/grammar/parser.h
	$(COMPILE)

demo: $(BUILD)/cgc
	$(BUILD)/cgc compile examples/school.cg -o $(BUILD)/school.txt
	@head -n 4 $(BUILD)/school.txt | cut -c 1-70

# npm works on a copy of the extension, which keeps its downloads out of the source tree.
VSCODE = $(BUILD)/vscode
$(VSCODE)/node_modules: grammar/editors/vscode/package.json grammar/editors/vscode/package-lock.json \
    | $(filter %-deps,$(MAKECMDGOALS))
	@mkdir -p $(VSCODE)
	cp $^ $(VSCODE)
	cd $(VSCODE) && npm ci --ignore-scripts --no-audit --no-fund --loglevel=error
	@touch $@

vscode: $(BUILD)/cgc.vsix
$(BUILD)/cgc.vsix: $(wildcard grammar/editors/vscode/*) $(VSCODE)/node_modules
	cp -R grammar/editors/vscode/. LICENSE $(VSCODE)
	cd $(VSCODE) && npx vsce package --allow-missing-repository --out ../cgc.vsix >/dev/null

docs: $(BUILD)/cgc
	$(BUILD)/cgc explain > doc/codes.md

readme_block = awk '/^```/ { inside = $$0 == "```cg" && ++seen == $(1); next } inside' README.md
pictures: all
	$(call readme_block,1) > $(BUILD)/scenario.cg
	$(call readme_block,2) > $(BUILD)/closure.cg
	$(BUILD)/cgc plot outbreak $(BUILD)/scenario.cg $(BUILD)/closure.cg --per-hour 0.005 --latent 2d \
	    --infectious 5d --initial 3 -o doc/closure.svg
	$(BUILD)/cgc plot timeline examples/household.cg --to 2025-09-08 -o doc/household.svg
	$(BUILD)/cgc plot circle examples/hospital-ward.cg --to 2025-02-04 --size degree -o doc/hospital-ward.svg

# The tests wrap the allocator, to make each allocation fail in turn.
$(call objects,$(TEST_SOURCES)): LANGUAGE += -Itests/unit
$(BUILD)/unit-tests: $(call objects,$(TEST_SOURCES) $(PLOT_SOURCES)) $(LIBRARY_OBJECTS)
	$(LINK) -Wl,--wrap=calloc,--wrap=realloc,--wrap=strdup $(LIBS) -lcunit

unittest = CGC=$(abspath $(BUILD)/cgc) DATA=$(abspath $(DATA)) PYTHONPATH=tests/cli \
    $(1) -B -m unittest discover --start-directory tests/$(2)

# Each part keeps about one core busy, so `make -j` runs them side by side.
.PHONY: test-cli test-compat test-unit
test: test-cli test-compat test-unit

test-cli: all
	$(call unittest,$(PYTHON),cli)

test-compat: all $(BUILD)/libcgc.so.0
	LIBCGC=$(abspath $(BUILD)/libcgc.so.0) CC='$(CC)' CFLAGS='$(CFLAGS)' $(call unittest,$(PYTHON),compat)

test-unit: all $(BUILD)/unit-tests
	$(BUILD)/unit-tests

vacuous:
	$(PYTHON) -B tests/cli/check_vacuous.py

interop: all $(BUILD)/cgc.vsix | $(filter interop-deps,$(MAKECMDGOALS))
	$(call unittest,$(SYSTEM_PYTHON),interop)

# A fresh environment with the package, from the wheel unless PACKAGE names another source.
VENV = $(abspath $(BUILD)/venv)
.PHONY: venv
venv: $(if $(PACKAGE),all,wheel) | $(filter %-deps,$(MAKECMDGOALS))
	$(SYSTEM_PYTHON) -m venv --clear --system-site-packages --without-pip $(VENV)
	$(VENV)/bin/python -m pip install --quiet --no-index $(or $(PACKAGE),$(BUILD)/*.whl)

python-test: venv
	$(call unittest,$(VENV)/bin/python,python)

# The share of lines in src/ that the tests reach. build/coverage/missed.txt lists the rest.
coverage:
	rm -f $(BUILD)/coverage/*/*.gcda $(BUILD)/coverage/*/*/*.gcda $(BUILD)/coverage/*/*/*/*.gcda
	$(MAKE) BUILD=$(BUILD)/coverage CC=gcc CFLAGS='-O0 -g --coverage' test
	$(PYTHON) -B tests/layout/coverage.py $(BUILD)/coverage

limits: $(BUILD)/cgc
	$(call unittest,$(PYTHON),limits)

# Each target runs on its seeds and then on mutations. What it learns is kept in build/fuzz.
FUZZ_TARGETS = $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZ_FLAGS ?= -seed=1 -runs=5000
fuzz:
	$(MAKE) BUILD=$(BUILD)/fuzz CC=clang $(FUZZ_TARGETS:%=run-fuzzer-%) \
	    CPPFLAGS='-DZONE_DIRECTORY=\"$(abspath $(BUILD))/fuzz/zones\"' \
	    CFLAGS='-O2 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all \
	        -fno-sanitize-coverage=trace-cmp'

# A misspelt zone is compared with all that there are.
$(BUILD)/zones:
	mkdir -p $@ && cd /usr/share/zoneinfo && cp -L --parents \
	    UTC Europe/London Pacific/Apia Asia/Tokyo Australia/Lord_Howe $(abspath $@)

.SECONDARY:
$(BUILD)/fuzz_%: $(BUILD)/tests/fuzz/fuzz_%.o $(BUILD)/tests/fuzz/exercise.o $(LIBRARY_OBJECTS)
	$(LINK) -fsanitize=fuzzer $(LIBS)

# Words stand in for tracing comparisons, which is slow. The keywords come from the source.
$(BUILD)/words.dict: grammar/lexer.l src/front/syntax/clauses.def src/random/distribution.c tests/fuzz/words.txt
	{ grep -ohw '[A-Z]\{2,\}' $(filter-out %.txt,$^); cat tests/fuzz/words.txt; } | \
	    sort -u | sed 's/["\\]/\\&/g; s/.*/"&"/' > $@

run-fuzzer-%: $(BUILD)/fuzz_% $(BUILD)/words.dict $(BUILD)/zones
	@mkdir -p $(BUILD)/corpus/$*
	$< $(FUZZ_FLAGS) -dict=$(BUILD)/words.dict -entropic=0 -max_len=1000 -timeout=30 -artifact_prefix=$(BUILD)/$*- $(BUILD)/corpus/$* tests/fuzz/seeds/$* \
	    2> $(BUILD)/$*.log || { tail -n 50 $(BUILD)/$*.log; exit 1; }
	@echo "$*: $$(tail -n 1 $(BUILD)/$*.log)"

conformance: $(BUILD)/cgc
	$(call unittest,$(PYTHON),conformance)

bench-deps: python-deps

bench: venv
	PACKAGE_PYTHON=$(VENV)/bin/python PYTHONPATH=tests/cli $(PYTHON) -B tests/bench/bench.py $(BUILD)/cgc $(BUILD)/bench $(ONLY) \
	    --data $(DATA) $(BASELINE:%=--baseline %) $(CONTACTGRAPHGEN:%=--contactgraphgen %) $(REPLAY:%=--replay %) \
	    $(RELEASE:%=--release %) $(TSIR:%=--tsir %) $(TGLIB:%=--tglib %)

C_FILES = $(wildcard include/*.h src/*/*.[ch] src/*/*/*.[ch] tests/unit/*.[ch] tests/unit/*/*.[ch] \
    tests/fuzz/*.[ch] tests/compat/*/library/*.c examples/*.c)

JS_SOURCES = grammar/editors/vscode/extension.js src/plot/explore.js

lint: $(VSCODE)/node_modules $(BUILD)/src/plot/explore.html.inc $(BUILD)/src/plot/explore.js.inc | $(filter lint-deps,$(MAKECMDGOALS))
	$(call unittest,$(PYTHON),layout)
	clang-format --dry-run --Werror $(C_FILES)
	printf '%s\n' $(filter %.c,$(C_FILES)) | \
	    xargs -P "$$(nproc)" -I {} clang-tidy --quiet {} -- $(LANGUAGE) $(CAIRO_FLAGS) -Itests/unit
	shellcheck $(wildcard .ci/*) $(INSTALL_PACKAGES) src/packaging/make-deb
	shellcheck --shell=bash src/packaging/completion.bash
	black --quiet --check --diff --line-length 100 src/python tests
	flake8 --max-line-length 100 --extend-ignore E203 src/python tests
	MYPYPATH=tests/cli mypy --strict --cache-dir $(BUILD)/mypy tests/bench tests/layout/include_order.py tests/layout/coverage.py \
	    tests/compat/pins.py tests/compat/record.py tests/cli/check_vacuous.py
	mypy --strict --config-file src/python/pyproject.toml --cache-dir $(BUILD)/mypy src/python
	NODE_PATH=$(VSCODE)/node_modules $(VSCODE)/node_modules/.bin/eslint --config .eslint.config.js \
	    $(JS_SOURCES) tests/interop/*.js
	mkdir -p $(VSCODE)/lint && cp $(JS_SOURCES) $(VSCODE)/lint
	cd $(VSCODE) && npx tsc --noEmit --strict --allowJs --checkJs --skipLibCheck --target es2022 \
	    --module node16 lint/*.js

format:
	clang-format -i $(C_FILES)
	black --quiet --line-length 100 src/python tests

clean:
	rm -rf $(BUILD)

include src/packaging/install.mk
-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)
