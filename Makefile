# Needs Rust, a C compiler and Python 3. What else a target lacks goes into .tools, from PyPI.
# Only GLIBC=2.17 needs more: micromamba, to fetch that glibc from conda-forge.

PREFIX ?= /usr/local
BUILD ?= build
CMAKE_FLAGS ?=
TOOLS := .tools
ifdef GLIBC
BUILD := $(BUILD)/glibc-$(GLIBC)
OLD_GLIBC := $(TOOLS)/glibc-$(GLIBC)
SYSROOT := $(CURDIR)/$(OLD_GLIBC)/$(shell uname -m)-conda-linux-gnu/sysroot
# Debian's compiler looks in the system's own folders first, whatever its sysroot.
export LDFLAGS += --sysroot=$(SYSROOT) -B$(SYSROOT)/usr/lib64 -L$(SYSROOT)/usr/lib64 -L$(CURDIR)/$(OLD_GLIBC)/lib
# The examples would be compiled with the headers of the system's glibc.
WITHOUT_EXAMPLES := -DFUZZYSHOP_BUILD_EXAMPLES=OFF
endif
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
ARCHIVE := fuzzyshop-$(VERSION)-$(shell uname -s | tr A-Z a-z)-$(shell uname -m)
export PATH := $(CURDIR)/$(TOOLS)/bin:$(PATH)
# Some versions of make look a plain command up in the PATH that they were started with.
SHELL := /usr/bin/env sh
MAKEFLAGS += --no-print-directory

.PHONY: all cmake tools demo test test-rust test-hosts lint lint-rust lint-python header install dist wheel nuget bench test-wine clean

all: cmake $(OLD_GLIBC)
	cmake -S . -B $(BUILD) -DFUZZYSHOP_BUILD_TESTS=OFF $(WITHOUT_EXAMPLES) $(CMAKE_FLAGS)
	cmake --build $(BUILD)

demo: all
	$(BUILD)/bin/table_1
	$(BUILD)/bin/workshop examples/workshop.json $(BUILD)/workshop.html

test: test-rust test-hosts

test-rust:
	cargo test --locked

# More tests run at once than there are cores, since many of them mostly wait.
test-hosts: tools
	cmake -S . -B $(BUILD) -DFUZZYSHOP_BUILD_TESTS=ON $(CMAKE_FLAGS)
	cmake --build $(BUILD) --parallel 2
	ctest --test-dir $(BUILD) --parallel 4 --output-on-failure --no-tests=error

lint: lint-rust lint-python

lint-rust:
	cargo fmt --check
	cargo clippy --locked --all-targets --all-features -- -D warnings

lint-python: tools
	ruff check .
	ruff format --check .
	mypy benches tests/package
	mypy --python-version 3.10 bindings/python/fuzzyshop bindings/python/example.py bindings/generate.py
	MYPYPATH=bindings/python mypy bindings/python/tests/typed_use.py

# Writes the files that are made from the code: the header, the declarations for Python and C#, and
# the page of parameters.
header:
	FUZZYSHOP_REGENERATE=1 cargo test --test rust generated
	python3 bindings/generate.py

install: all
	DESTDIR="$(DESTDIR)" cmake --install $(BUILD) --prefix "$(PREFIX)"

dist: all
	rm -rf $(BUILD)/$(ARCHIVE)
	DESTDIR= cmake --install $(BUILD) --prefix $(BUILD)/$(ARCHIVE)
	mkdir -p dist
	tar -C $(BUILD) -czf dist/$(ARCHIVE).tar.gz $(ARCHIVE)

# On Linux, auditwheel finds the oldest glibc that the wheel runs on, and tags it so.
wheel: tools $(OLD_GLIBC)
	rm -rf $(BUILD)/wheel
	pip wheel --no-build-isolation --wheel-dir $(BUILD)/wheel \
		--config-settings "cmake.define.FUZZYSHOP_CARGO_DIRECTORY=$(abspath $(BUILD))/cargo" .
	mkdir -p dist
	if [ "$$(uname -s)" = Linux ]; then auditwheel repair --wheel-dir dist $(BUILD)/wheel/*.whl; \
		else cp $(BUILD)/wheel/*.whl dist; fi

nuget: all
	dotnet pack bindings/dotnet/Fuzzyshop --output dist -p:NativeRoot="$(abspath $(BUILD))"

# As in: make bench DATA=~/instances SUITES="paper race". With no DATA, it runs on generated shops.
bench: all $(TOOLS)/benches
	python3 benches/run.py $(if $(DATA),--data "$(DATA)") $(BENCH_FLAGS) $(SUITES)

test-wine: cmake
	sh tests/windows/wine.sh

clean:
	rm -rf build dist target

# The system's CMake will do if it is 3.21 or later.
cmake:
	@cmake --version 2>/dev/null | grep -Eq 'version (3\.(2[1-9]|[3-9][0-9])|[4-9])' \
		|| { python3 -m venv "$(TOOLS)" && "$(TOOLS)/bin/pip" install --quiet 'cmake>=3.21'; }

tools: $(TOOLS)/tests

$(TOOLS)/glibc-%:
	micromamba create --quiet --yes --prefix "$(CURDIR)/$@" --channel conda-forge \
		libgcc sysroot_linux-$(subst x86_64,64,$(shell uname -m))=$*

$(TOOLS)/%: %/requirements.txt
	python3 -m venv "$(TOOLS)"
	"$(TOOLS)/bin/pip" install --quiet --no-compile -r $<
	touch "$@"
