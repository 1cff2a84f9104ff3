PYTHON ?= $(shell command -v python3.11 || echo python3)
BIN := .venv/bin
PIP := $(BIN)/pip install --quiet --disable-pip-version-check

.PHONY: run install test test-slow test-oldest chaos bench openapi languages lint pins release-fixture

run: .venv/installed
	@exec $(BIN)/ballscrew serve $(ARGS)

install: .venv/installed

test: .venv/installed-dev
	$(BIN)/pytest -m "not slow" -n 2 $(ARGS)

test-slow: .venv/installed-dev .venv/installed-cad node_modules/installed
	$(BIN)/pytest -m slow $(ARGS)

# The fast tests on the oldest libraries that pyproject.toml allows. Needs uv.
test-oldest: .venv/installed-dev
	uv venv --quiet --clear --python $(BIN)/python .tools/oldest
	uv pip install --quiet --python .tools/oldest --resolution lowest-direct --editable .
	$(BIN)/python -c "import site; print(*site.getsitepackages())" > $$(echo .tools/oldest/lib/*/site-packages)/test-tools.pth
	.tools/oldest/bin/python -m pytest -m "not slow" -n 2 $(ARGS)

chaos: .venv/installed-dev
	$(BIN)/python -m tests.service.chaos $(ARGS)

bench: .venv/installed-dev
	$(BIN)/python -m benchmarks $(ARGS)

# After a change to a route or a schema.
openapi: .venv/installed
	$(BIN)/python -m ballscrew.api api_spec/openapi.yaml

# After a change to a sentence. It lists what is then left to translate.
languages: .venv/installed
	$(BIN)/ballscrew languages update services/ballscrew/languages/catalogues/*.po

lint: .venv/installed-dev node_modules/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npm run --silent check

# After a change to the dependencies in pyproject.toml. Needs uv.
pins:
	uv export --quiet --no-header --no-emit-project --no-default-groups -o requirements/run.txt
	uv export --quiet --no-header --no-emit-project -o requirements/dev.txt
	uv export --quiet --no-header --no-emit-project --only-group cad -o requirements/cad.txt

# The last step of a release. Needs PostgreSQL's programs.
release-fixture: .venv/installed-dev
	$(BIN)/python -m tests.releases.pin
	$(BIN)/python -m tests.store.releases.make
	$(BIN)/python -m tests.store.releases.mid_work.make

.venv/installed: requirements/run.txt
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(PIP) --require-hashes -r requirements/run.txt
	$(PIP) --no-deps --editable .
	touch $@

.venv/installed-dev: requirements/dev.txt .venv/installed
	$(PIP) --require-hashes -r requirements/dev.txt
	touch $@

.venv/installed-cad: requirements/cad.txt .venv/installed
	$(PIP) --require-hashes -r requirements/cad.txt
	touch $@

# The checkers of the page's scripts. The product needs none of them.
node_modules/installed: package-lock.json
	npm ci --silent --no-audit --no-fund
	touch $@
