#!/usr/bin/env bash
# Installs the wheel and the locked libraries on the newest supported Python, and tries them there.
set -euo pipefail
cd "$(dirname "$0")/../.."
bin=${BIN:-.venv/bin}
newest=3.$(sed -n 's/^NEWEST_PYTHON=//p' deploy/install.sh)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The machine's own, or pyenv's. Failing those, uv downloads one.
python=$(PYENV_VERSION=$newest "python$newest" -c 'import sys; print(sys.executable)' 2>/dev/null) ||
    python=$newest
"$bin/uv" venv --quiet --python "$python" "$work/venv"
"$bin/uv" build --quiet --wheel --out-dir "$work"
install=("$bin/uv" pip install --quiet --python "$work/venv")
"${install[@]}" --require-hashes --requirements deploy/lock/box.txt
"${install[@]}" --no-deps "$work"/*.whl
"$bin/uv" pip check --quiet --python "$work/venv" || { echo "Run: make lock" >&2 && exit 1; }
"$bin/python" -m tests.deploy.trial "$work/venv/bin/python"
