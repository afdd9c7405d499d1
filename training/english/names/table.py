"""Compiles the list of names."""

import csv
import re

from intercom.files import read_text
from intercom.language.english.names import listed
from intercom.language.english.normalisation.cleaning import fold
from intercom.language.table import store
from training.english.options import data_folder

if __name__ == "__main__":
    names = set()
    for path in (data_folder(__doc__) / "names").glob("*-by-country.csv"):
        for row in csv.DictReader(read_text(path).splitlines()):
            names.update(re.findall("[a-z][a-z']+", fold(row["Romanized Name"])))
    store(listed.FILE, dict.fromkeys(names, "-"))
