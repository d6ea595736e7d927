# The usual jobs; `make help` lists them. A comment that starts with ## is a target's help.

PREFIX ?= /usr/local
MVN ?= mvn -B --no-transfer-progress
PYTHON ?= python3
OUT ?= results

FIGURES := $(basename $(notdir $(wildcard experiments/paper/*.yaml)))
SCRIPTS = sstep .ci/run $(shell find bench -name '*.sh' 2>/dev/null)
VERSION = $(shell sed -n 's|^  <version>\(.*\)</version>|\1|p' pom.xml)
REFERENCE := results/reference

# The studies' figures that the docs show, as STUDY/FILE.
SHOWN = $(shell grep -roh '$(REFERENCE)/[A-Za-z0-9._/+-]*\.png' README.md docs | cut -d/ -f3- | sort -u)

.DEFAULT_GOAL := help
.PHONY: help jar reproduce-all $(FIGURES) studies check test test-quick test-module test-python lint-scripts format \
	update-reference install uninstall dist wheel clean

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z$$][^ ]*:.*## / { sub(/^\$$.*/, "fig5.1 ... fig7.3", $$1); \
		printf "  make %-18s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

jar: ## Build target/sstep.jar, if it is missing or stale
	@./sstep --version

reproduce-all: ## Reproduce the paper's seven figures, and write results/index.html
	@./sstep run paper --out "$(OUT)"
	@./sstep report "$(OUT)"

$(FIGURES): ## Reproduce one figure
	@./sstep run $@ --out "$(OUT)"

studies: ## Run the studies beyond the paper
	@./sstep run studies --out "$(OUT)"

check: ## Compare the figures and the studies with results/reference
	@./sstep check paper studies

# The SIMD classes cannot compile under -Werror, so their findings are looked for in the log.
test: lint-scripts ## Check format, lint and nulls, and run the tests
	@mkdir -p target
	@rm -rf target/lint/classes target/lint/test-classes target/lint/surefire-reports
	@{ $(MVN) -Plint spotless:check test; echo $$? >target/test.status; } 2>&1 | tee target/test.log
	@test "$$(cat target/test.status)" = 0
	@! grep -E '^\[WARNING\] .*\.java:\[[0-9]' target/test.log || \
		{ echo 'The compiler warnings above count as errors.' >&2; exit 1; }

test-module: ## Install the library, and use it on the module path from another project
	@$(MVN) -q -Dmaven.test.skip=true install
	@set -e; user=$$(mktemp -d); trap 'rm -rf "$$user"' EXIT; cp -R src/test/module/. "$$user"; cd "$$user"; \
	$(MVN) -q -Dsstep.version=$(VERSION) compile dependency:copy-dependencies; \
	for simd in '' --add-modules=jdk.incubator.vector; do \
		"$${JAVA_HOME:+$$JAVA_HOME/bin/}java" $$simd -p target/classes:target/dependency -m user/user.Main A.*; \
	done

# PYTHON must have the package's dependencies, and pytest, Ruff, mypy, nbclient and ipykernel.
test-python: wheel ## Check the Python code, and test the wheel in a new environment
	@$(PYTHON) -m ruff format -q --check
	@$(PYTHON) -m ruff check -q
	@$(PYTHON) -m mypy
	@set -e; new=$$(mktemp -d); trap 'rm -rf "$$new"' EXIT; \
	$(PYTHON) -m venv --system-site-packages --without-pip "$$new"; \
	"$$new/bin/python" -m pip -q install --no-index target/sstep-$(VERSION)-*.whl; \
	PATH="$$new/bin:$$PATH" SSTEP_ARCHIVE=off "$$new/bin/python" -m pytest -q

test-quick: ## Run all but the slow tests, without lint, in about a minute
	@MAVEN_OPTS="-XX:TieredStopAtLevel=1 $${MAVEN_OPTS-}" $(MVN) -q test \
		-Dsurefire.excludesFile=src/test/slow-tests.txt

lint-scripts:
	@if command -v shellcheck >/dev/null; then shellcheck -x $(SCRIPTS); \
	elif [ "$$CI" = true ]; then echo 'shellcheck is needed in CI.' >&2; exit 1; \
	else echo 'SKIPPED: the scripts were not checked, since shellcheck is not installed.' >&2; fi

format: ## Format the Java sources
	@$(MVN) -q spotless:apply

update-reference: ## Save today's numbers as results/reference
	@./sstep run paper --out $(REFERENCE) --only '*.csv,figure.png' $(SHOWN:%=--only %)
	@./sstep run studies --out $(REFERENCE) --only summary.csv,fits.csv $(SHOWN:%=--only %)

# The jar is moved into place, since a running job may be reading the old one. A first solve makes
# the archive of classes, which holds only for the jar's final place and this machine's JVM.
install: jar ## Install under PREFIX (default /usr/local)
	@set -e; root="$(DESTDIR)$(PREFIX)"; case $$root in '~/'*) root=$$HOME/$${root#??};; esac; \
	share="$$root/share/sstep"; \
	mkdir -p "$$root/bin" "$$share" "$$root/share/bash-completion/completions"; \
	rm -rf "$$share/experiments" "$$share/reference" "$$share/schema"; \
	mkdir "$$share/experiments"; \
	cp -R experiments/paper experiments/studies experiments/methods "$$share/experiments"; \
	cp -R $(wildcard $(REFERENCE)) schema "$$share"; \
	install -m 644 target/sstep.jar "$$share/sstep.jar.new"; \
	mv -f "$$share/sstep.jar.new" "$$share/sstep.jar"; \
	install -m 755 sstep "$$root/bin/sstep"; \
	rm -rf "$$share/archives"; \
	[ -n "$(DESTDIR)" ] || "$$root/bin/sstep" solve poisson2d:grid=2 >/dev/null 2>&1 || :; \
	./sstep completion >"$$root/share/bash-completion/completions/sstep"; \
	echo "Installed $$root/bin/sstep"

uninstall: ## Remove what install put under PREFIX
	@root="$(DESTDIR)$(PREFIX)"; case $$root in '~/'*) root=$$HOME/$${root#??};; esac; \
	rm -rf "$$root/bin/sstep" "$$root/share/sstep" "$$root/share/bash-completion/completions/sstep"

# The link lets the docs find their figures.
dist: ## Make target/sstep-VERSION.tar.gz, which needs only Java
	@rm -rf target/dist
	@SSTEP_ARCHIVE=off $(MAKE) --no-print-directory install DESTDIR= PREFIX=target/dist/sstep-$(VERSION) >/dev/null
	@cp -R $(wildcard README.md LICENSE* docs) target/dist/sstep-$(VERSION)
	@mkdir target/dist/sstep-$(VERSION)/results
	@ln -s ../share/sstep/reference target/dist/sstep-$(VERSION)/results
	@tar -C target/dist -czf target/sstep-$(VERSION).tar.gz sstep-$(VERSION)
	@echo target/sstep-$(VERSION).tar.gz

wheel: jar ## Make target/sstep-VERSION-py3-none-any.whl: the Python package, with the command
	@$(PYTHON) src/build/sstep_wheel.py target

clean: ## Remove what the build made; results stay
	rm -rf target

-include bench/bench.mk
-include bench/mpi/bench.mk
