#!/usr/bin/env bash
# Checks that each locked library that the installer does not build has a wheel for every system.
set -euo pipefail
cd "$(dirname "$0")/../.."
empty=$(mktemp -d)
trap 'rm -r "$empty"' EXIT
# Debian 12, Ubuntu 24.04 and Debian 13, each with its Python and its glibc.
for system in 3.11:36 3.12:39 3.13:40; do
    built=systemd-python,rpi-gpio
    [[ $system != 3.12:* ]] || built+=,pocketsphinx
    for processor in aarch64 x86_64; do
        "${BIN:-.venv/bin}/uv" pip install --quiet --dry-run --target "$empty" --require-hashes \
            --only-binary :all: --no-binary "$built" \
            --python-version "${system%:*}" --python-platform "$processor-manylinux_2_${system#*:}" \
            -r deploy/lock/box.txt -r deploy/lock/plot.txt -r deploy/lock/build.txt
        echo "Python ${system%:*} on $processor has every wheel."
    done
done
