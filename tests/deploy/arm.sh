#!/usr/bin/env bash
# Tries the wheel and the locked libraries on an emulated Cortex-A72: sudo tests/deploy/arm.sh FOLDER
#
# It needs a network and 1 GB in FOLDER. The times that it prints say nothing about a board's.
set -euo pipefail
work=$(realpath -m "${1:?Name a folder to work in}")
cd "$(dirname "$0")/../.."
bin=${BIN:-.venv/bin}
deploy/packages.sh debootstrap qemu-user-static

if [[ ! -e $work/root.done ]]; then
    mkdir -p "$work/root"
    debootstrap --arch=arm64 --download-only --variant=minbase \
        --include=python3,libstdc++6,libgomp1,tzdata bookworm "$work/debs" >/dev/null
    for deb in "$work"/debs/var/cache/apt/archives/*.deb; do dpkg-deb -x "$deb" "$work/root"; done
    touch "$work/root.done"
fi

rm -rf "$work/site" "$work"/*.whl
"$bin/uv" build --quiet --wheel --out-dir "$work"
"$bin/uv" pip install --quiet --compile-bytecode --target "$work/site" --only-binary :all: \
    --python-version 3.11 --python-platform aarch64-manylinux_2_36 \
    --constraints deploy/lock/box.txt "$(echo "$work"/*.whl)[enrol]"

cat >"$work/python" <<SCRIPT
#!/bin/sh
PYTHONPATH='$work/site' exec qemu-aarch64-static -cpu cortex-a72 -L '$work/root' \
    '$work/root/usr/bin/python3.11' "\$@"
SCRIPT
chmod +x "$work/python"
"$bin/python" -m tests.deploy.trial "$work/python"
