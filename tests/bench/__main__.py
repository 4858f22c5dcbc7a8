"""python3 run.py bench [NAME...]. Figures are printed, never asserted."""

import pkgutil
import subprocess
import sys
import tempfile
from importlib import import_module
from pathlib import Path

NAMES = [
    module.name.removeprefix("bench_")
    for module in pkgutil.iter_modules([str(Path(__file__).parent)])
    if module.name.startswith("bench_")
]

if __name__ == "__main__":
    names = sys.argv[1:] or NAMES
    if not set(names) <= set(NAMES):
        sys.exit(f"Choose from: {' '.join(NAMES)}")
    if len(names) > 1:  # each in a fresh process, so that none slows the next
        sys.exit(max(subprocess.call([sys.executable, "-m", "tests.bench", one]) for one in names))
    with tempfile.TemporaryDirectory() as folder:
        import_module(f"tests.bench.bench_{names[0]}").run(Path(folder))
