"""A pytest plug-in that notes which lines each test reaches, and how long it takes."""

import functools
import gc
import json
import time
from pathlib import Path

import coverage
import pytest


def caches():
    """The product's, which would hide a function from every test but the first to call it."""
    return [
        one
        for one in gc.get_objects()
        if type(one) is functools._lru_cache_wrapper
        and getattr(one, "__module__", "").startswith("desk.domain")
    ]


class Survey:
    def __init__(self, paths, file):
        self.file, self.seconds, self.failed = file, {}, set()
        self.known = json.loads(file.read_text()) if file.exists() else {}
        self.coverage = coverage.Coverage(data_file=None, include=paths, config_file=False)

    def pytest_collection_finish(self):
        self.caches = caches()
        self.coverage.start()

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item):
        for one in self.caches:
            one.cache_clear()
        self.coverage.switch_context(item.nodeid)
        began = time.process_time()
        yield
        self.seconds[item.nodeid] = time.process_time() - began
        return True

    def pytest_runtest_logreport(self, report):
        if report.failed:
            self.failed.add(report.nodeid)

    def pytest_sessionfinish(self):
        self.coverage.stop()
        data = self.coverage.get_data()
        tests = {name: {"seconds": took, "lines": {}} for name, took in self.seconds.items()}
        for file in data.measured_files():
            path = Path(file).relative_to(Path.cwd()).as_posix()
            for line, names in data.contexts_by_lineno(file).items():
                for name in tests.keys() & names:
                    tests[name]["lines"].setdefault(path, []).append(line)
        passing = {k: v for k, v in (self.known | tests).items() if k not in self.failed}
        self.file.write_text(json.dumps(passing))
