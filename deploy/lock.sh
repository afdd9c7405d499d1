#!/usr/bin/env bash
# Renews the versions and hashes that the installer uses: make lock
#
# Each file serves every processor and every Python from 3.11. With --keep, versions change only
# where pyproject.toml demands it.
set -euo pipefail
cd "$(dirname "$0")/.."

renew=(--upgrade)
[[ ${1-} != --keep ]] || renew=()
lock() {
    "${UV:-.venv/bin/uv}" pip compile --quiet --universal --python-version 3.11 --generate-hashes \
        --no-annotate --custom-compile-command "make lock" "${renew[@]}" \
        --output-file "deploy/lock/$1.txt" "${@:2}"
}
lock box pyproject.toml --extra enrol --extra board
lock plot --group plot-alone --constraints deploy/lock/box.txt
lock room --group room --constraints deploy/lock/box.txt
lock build --group build --constraints deploy/lock/box.txt
