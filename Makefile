PYTHON ?= python3
BIN := .venv/bin
# The tests that start no server, browser, sound rig or enrolment, less the slowest sets.
QUICK := tests/config tests/language tests/mail/body tests/mail/subject tests/mail/test_parse.py \
	tests/mail/test_sender.py tests/schedule tests/speech tests/store tests/voice/profiles \
	tests/test_api.py tests/test_files.py --ignore tests/speech/multivox \
	--ignore tests/language/profanity/test_disguises.py --ignore tests/language/arabic/test_spelling_out.py

.PHONY: setup demo test quick lint lock bench tables stock-voices

setup: .venv/ready

demo: setup
	@deploy/packages.sh --optional libfribidi0 libportaudio2
	$(BIN)/intercom demo

test: .venv/ready-dev
	@deploy/packages.sh $$(cat tests/packages.txt)
	@# Compiled once here, so that the test processes do not each do it.
	$(BIN)/python -c "from intercom.speech.synthesis import warm_up; warm_up()"
	$(BIN)/pytest -n 3 --dist loadfile

quick: .venv/ready-dev
	$(BIN)/pytest -n 2 --dist loadfile -q $(QUICK)

lock: .venv/ready-dev
	deploy/lock.sh

lint: .venv/ready-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: setup
	@test -d "$(DATA)" || { echo "Name the folder of public data: make bench DATA=FOLDER" >&2; exit 2; }
	benchmarks/setup.sh
	.venv/bench/bin/python -m benchmarks --data "$(DATA)" $(ONLY)

tables: setup
	@test -d "$(DATA)" || { echo "Name the folder of public data: make tables DATA=FOLDER" >&2; exit 2; }
	$(BIN)/pip install --quiet --editable ".[train]"
	$(BIN)/python -m training.speech --data "$(DATA)"
	$(BIN)/python -m training.multivox --data "$(DATA)"

stock-voices: setup
	@test -d "$(DATA)" || { echo "Name the folder of public data: make stock-voices DATA=FOLDER" >&2; exit 2; }
	benchmarks/setup.sh
	.venv/bench/bin/python -m training.speech.stock --data "$(DATA)"

$(BIN)/pip:
	@$(PYTHON) -c "import ensurepip" 2>/dev/null || deploy/packages.sh python3-venv
	$(PYTHON) -m venv .venv

.venv/ready: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable ".[enrol,plot]"
	@touch $@

.venv/ready-dev: .venv/ready
	@deploy/packages.sh $$(cat tests/packages.txt)
	$(BIN)/pip install --quiet --editable ".[dev]"
	@touch $@
