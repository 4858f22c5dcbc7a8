"""python -m tests.mutation survey [TESTS...] | run [PATHS...] | list [PATHS...]

Needs `pip install -e .[test,mutation]`, and a system that can fork. `survey` notes what the quick
tests reach, and is repeated for tests that are new or whose code has moved. `run` tries every
mutant that is not yet killed, and `list` shows those that survive. Delete build/mutation to start
afresh. PATHS under tests choose the tests, and others choose the code. A run gives each mutant only
a little time, so repeat it until the counts stop changing. The areas and the tests are under
[tool.mutation] in pyproject.toml.
"""

import json
import os
import pickle
import sys
import tomllib
import zlib
from collections import defaultdict
from pathlib import Path

import pytest

from tests.mutation.mutants import mutants_of
from tests.mutation.survey import Survey
from tests.mutation.trial import Trial

CONFIG = tomllib.loads(Path("pyproject.toml").read_text("utf-8"))["tool"]["mutation"]
WORK = Path("build/mutation")
SURVEY, LOG = WORK / "survey.json", WORK / "killers.jsonl"
PYTEST = [
    "-qq",
    "-m",
    "not window and not linux_tool",
    "-p",
    "no:cacheprovider",
    "-p",
    "no:pytest-qt",
]


def mutants(prefixes):
    """Each with its area. A pattern may name one function, after a colon."""
    for area, patterns in CONFIG["areas"].items():
        for pattern, _, function in (one.partition(":") for one in patterns):
            paths = sorted(one.as_posix() for one in Path().glob(pattern))
            every = (one for path in paths for one in kept_mutants(path, area))
            if not (found := [one for one in every if function in ("", one.function)]):
                sys.exit(f"pyproject.toml names code that is not there: {pattern} {function}")
            yield from ((area, one) for one in found if one.path.startswith(tuple(prefixes) or ""))


def kept_mutants(path, area):
    """Making them is slow, so they are kept until their file, or the way to make them, changes."""
    sources = (Path(one).read_bytes() for one in (path, "tests/mutation/mutants.py"))
    kept = WORK / f"{zlib.crc32(b''.join(sources) + (path + area).encode())}.pickle"
    if not kept.exists():
        kept.write_bytes(pickle.dumps(list(mutants_of(path, area == "sentences"))))
    return pickle.loads(kept.read_bytes())


def outcomes():
    """By mutant: the test that killed it, if any, and the tests that it has passed."""
    killed, passed = {}, defaultdict(set)
    for name, killer, tests in map(json.loads, LOG.read_text().splitlines()):
        killed[name] = killer
        passed[name].update(tests)
    return killed, passed


def survey(tests):
    paths = [one.partition(":")[0] for area in CONFIG["areas"].values() for one in area]
    return pytest.main([*PYTEST, *(tests or CONFIG["tests"])], [Survey(paths, SURVEY)])


def run(paths):
    """Each run gives a survivor tests that it has not yet met, for SECONDS_EACH at most."""
    (killed, passed), surveyed = outcomes(), json.loads(SURVEY.read_text())
    tests = tuple(one for one in paths if one.startswith("tests"))
    prefixes = [one for one in paths if one not in tests]
    alive = [one for _, one in mutants(prefixes) if not killed.get(one.name)]
    surveyed = {name: test for name, test in surveyed.items() if name.startswith(tests or "")}
    files = sorted({name.partition("::")[0] for name in surveyed})
    seconds = float(os.environ.get("SECONDS_EACH", CONFIG["seconds"]))
    with LOG.open("a") as log:
        trial = Trial(alive, surveyed, passed, seconds, log)
        return pytest.main([*PYTEST, "--assert=plain", "--capture=no", *files], [trial])


def show(prefixes):
    killed, counts = outcomes()[0], {}
    for area, one in mutants(prefixes):
        state = "untried" if one.name not in killed else "killed" if killed[one.name] else "alive"
        counts.setdefault(area, dict.fromkeys(("killed", "alive", "untried"), 0))[state] += 1
        if state == "alive":
            print(f"{one.path}:{one.lines[0]}  {one.old}  ->  {one.new}")
    print(json.dumps(counts, indent=2))


if __name__ == "__main__":
    WORK.mkdir(parents=True, exist_ok=True)
    LOG.touch()
    commands = {"survey": survey, "run": run, "list": show}
    if len(sys.argv) < 2 or sys.argv[1] not in commands:
        sys.exit(__doc__)
    sys.exit(commands[sys.argv[1]](sys.argv[2:]))
