"""Converts text2tashkeel's "rawi V3" vowel model to the plain arrays that we ship."""

import json
import subprocess
import sys
from importlib.metadata import distribution
from pathlib import Path

import numpy as np
import onnx
from onnx.numpy_helper import to_array

from intercom.language.arabic.network import FILE, Network
from intercom.language.arabic.spelling import letters_of

_TRIAL = "نشكر كل من ساعد في تنظيم الحفل"


def main() -> None:
    folder = Path(str(distribution("text2tashkeel").locate_file("text2tashkeel/models")))
    graph = onnx.load(folder / "rawi_v3.int8.onnx").graph
    vocabulary = json.loads((folder / "rawi_v2.vocab.json").read_bytes())
    arrays = {tensor.name.removeprefix("onnx::"): to_array(tensor) for tensor in graph.initializer}
    for name, numbers in (("letters", "char_to_idx"), ("marks", "diac_to_idx")):
        arrays[name] = np.array(sorted(vocabulary[numbers], key=vocabulary[numbers].get))
    np.savez_compressed(FILE, allow_pickle=False, **arrays)

    command = [sys.executable, "-m", "text2tashkeel", "-m", "rawi-v3-int8", _TRIAL]
    theirs = subprocess.check_output(command, encoding="utf-8").strip()
    ours = [max(each, key=each.__getitem__) for each in Network().choices(_TRIAL)]
    if ours != letters_of(theirs):
        sys.exit(f"{FILE} does not give what the package gives: {theirs}")
    print(f"Wrote {FILE}, which agrees with the package on: {theirs}")


if __name__ == "__main__":
    main()
