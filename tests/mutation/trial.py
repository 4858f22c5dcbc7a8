"""A pytest plug-in that tries each mutant in a forked process, until a test fails."""

import gc
import json
import os
import shutil
import signal
import tempfile
import zlib
from collections import defaultdict
from pathlib import Path

import pytest
from _pytest.runner import runtestprotocol
from hypothesis import Phase, settings

from tests.mutation.mutants import compiled, module_of, put_in
from tests.mutation.survey import caches

_ENDLESS = 4  # seconds of processor time, beyond three times what the tests should take


class Trial:
    def __init__(self, mutants, survey, passed, seconds, log):
        self.passed, self.writing = passed, None
        self.mutants, self.seconds, self.log = mutants, seconds, log
        self.costs = {name: test["seconds"] for name, test in survey.items()}
        self.reaching = defaultdict(lambda: defaultdict(set))
        for name, test in survey.items():
            for path, lines in test["lines"].items():
                for line in lines:
                    self.reaching[path][line].add(name)
        self.killers = defaultdict(set)

    @pytest.hookimpl(tryfirst=True)
    def pytest_collection(self):
        settings.register_profile("unshrunk", phases=[Phase.explicit, Phase.generate])
        settings.load_profile("unshrunk")

    def pytest_runtestloop(self, session):
        self.items = {item.nodeid: item for item in session.items if item.nodeid in self.costs}
        for path in {mutant.path for mutant in self.mutants}:
            module_of(path)
        dearest_first = sorted(self.items, key=self.costs.get, reverse=True)
        for name in {name.partition("::")[0]: name for name in dearest_first}.values():
            # What a file's tests load on first use is loaded once, and not in every fork.
            assert all(report.passed for report in runtestprotocol(self.items[name], log=False))
        for one in caches():
            one.cache_clear()
        gc.freeze()
        for mutant in self.mutants:
            tests = list(self._tests_for(mutant))
            killer = self._try(mutant, tests) if tests else ""
            passed = [] if killer else [self._mark(test.nodeid) for test in tests]
            self.killers[mutant.path, mutant.function].add(killer)
            print(json.dumps([mutant.name, killer, passed]), file=self.log, flush=True)
        return True

    def _mark(self, name):
        """A test that is surveyed again counts as a new one."""
        return zlib.crc32(f"{name} {self.costs[name]}".encode())

    def _tests_for(self, mutant):
        """Those that reach the change, likeliest and quickest first, for as long as allowed."""
        by_line = self.reaching[mutant.path]
        for lines in (mutant.lines, mutant.statement) if mutant.function else (list(by_line),):
            if names := {name for line in lines for name in by_line[line] if name in self.items}:
                break
        proven, spent, turns = self.killers[mutant.path, mutant.function], 0, defaultdict(int)
        rank = {}
        names = {name for name in names if self._mark(name) not in self.passed[mutant.name]}
        for name in sorted(names, key=lambda name: (self.costs[name], name)):
            turns[file := name.partition("::")[0]] += 1  # one file must not take all the time
            rank[name] = (self.costs[name] + 0.002) * turns[file] ** 0.5 / (name in proven or 0.1)
        for name in sorted(rank, key=rank.get):
            if spent + self.costs[name] < self.seconds or (not spent and self.costs[name] < 1):
                spent += self.costs[name]
                yield self.items[name]

    def _try(self, mutant, tests):
        """The test that fails, or nothing."""
        code, folder = compiled(mutant), Path(tempfile.mkdtemp())
        reading, self.writing = os.pipe()
        if not (child := os.fork()):
            try:
                self._run(mutant, code, tests, folder)
            finally:
                os._exit(1)
        os.close(self.writing)
        with os.fdopen(reading) as pipe:
            begun = pipe.read().splitlines()
        status = os.waitpid(child, 0)[1]
        shutil.rmtree(folder)
        return (begun[-1] if begun else "on import") if status else ""

    def _run(self, mutant, code, tests, folder):
        allowed = _ENDLESS + 3 * sum(self.costs[test.nodeid] for test in tests)
        signal.setitimer(signal.ITIMER_PROF, allowed)
        signal.alarm(int(10 * allowed))
        tests[0].config._tmp_path_factory._basetemp = folder
        put_in(mutant, code)
        for test, following in zip(tests, [*tests[1:], None], strict=True):
            os.write(self.writing, f"{test.nodeid}\n".encode())
            runtestprotocol(test, log=False, nextitem=following)
        os._exit(0)

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, call):
        if call.excinfo and self.writing:
            os._exit(1)  # a traceback would take longer than the test
