"""python -m tests.fuzz messages|numbers [SECONDS]. Needs `pip install atheris`."""

import shutil
import sys
import tempfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["desk"]):
    from tests.fuzz import targets
    from tests.support.samples import DATA

NUMBERS = (
    "96,52",
    "-0.43%",
    "€ 10.000.000,00",
    "1,5 mld",
    "Prezzo;Importo (mln)\n96,5;50\nTotale;50",
)

name, seconds = sys.argv[1], sys.argv[2] if len(sys.argv) > 2 else "600"
corpus = Path(tempfile.mkdtemp())
if name == "messages":
    shutil.copytree(DATA / "samples", corpus, dirs_exist_ok=True)
else:
    for number, text in enumerate(NUMBERS):
        (corpus / str(number)).write_bytes(text.encode())
options = [f"-max_total_time={seconds}", f"-artifact_prefix={corpus}/", "-timeout=5"]
atheris.Setup([sys.argv[0], str(corpus), *options], getattr(targets, name))
atheris.Fuzz()
