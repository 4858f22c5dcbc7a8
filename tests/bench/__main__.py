"""python3 run.py bench [NAME...]. Figures are printed, never asserted."""

import pkgutil
import sys
import tempfile
from importlib import import_module
from pathlib import Path

NAMES = [
    module.name.removeprefix("bench_")
    for module in pkgutil.iter_modules([str(Path(__file__).parent)])
    if module.name.startswith("bench_")
]

for name in sys.argv[1:] or NAMES:
    if name not in NAMES:
        sys.exit(f"Choose from: {' '.join(NAMES)}")
    with tempfile.TemporaryDirectory() as folder:
        import_module(f"tests.bench.bench_{name}").run(Path(folder))
