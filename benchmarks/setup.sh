#!/usr/bin/env bash
# Builds .venv/bench: this package, its peers, and the libraries that stand in for listeners.
# Each recogniser's weights come from Hugging Face when it is first used.
set -euo pipefail
cd "$(dirname "$0")/.."
home=.venv/bench
mapfile -t packages <tests/packages.txt # several benchmarks use the rigs of the tests
deploy/packages.sh "${packages[@]}" iproute2 procps
command -v npm >/dev/null || deploy/packages.sh npm # fetches the voices of Kokoro
[[ $home/ready -nt pyproject.toml && $home/ready -nt benchmarks/setup.sh ]] && exit 0

python3 -m venv "$home"
pip="$home/bin/pip install --quiet"
$pip torch==2.13.0 faster-whisper==1.2.1 transformers pocketsphinx==5.1.1 jiwer \
    whisper-normalizer librosa webrtcvad-wheels kokoro-onnx==0.6.1 piper-tts==1.8.0 \
    --editable ".[dev,enrol,plot,train]"
$pip --no-deps resemblyzer==0.1.4 distillmos==0.9.1 xls-r-sqa==0.1.0
touch "$home/ready"
