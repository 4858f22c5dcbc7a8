"""A pytest plugin: it counts the tests that Windows leaves out, and lets none be skipped."""

from collections import Counter

import pytest

_REASONS = {"linux_tool": "need a Linux tool", "window": "drive the window"}
_left_out = Counter()


def pytest_collection_modifyitems(config, items):
    reasons = {item: next(filter(item.get_closest_marker, _REASONS), None) for item in items}
    _left_out.update(filter(None, reasons.values()))
    config.hook.pytest_deselected(items=[item for item in items if reasons[item]])
    items[:] = [item for item in items if not reasons[item]]


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _failed_if_skipped((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _failed_if_skipped((yield))


def _failed_if_skipped(report):
    if report.skipped:
        report.outcome, report.longrepr = "failed", f"A skip is a failure: {report.longrepr}"
    return report


def pytest_terminal_summary(terminalreporter):
    for marker, reason in _REASONS.items():
        terminalreporter.write_line(f"Left out, as they {reason} ({marker}): {_left_out[marker]}")


def pytest_runtest_logreport(report):
    if report.failed:  # at once, as a run that meets its time limit prints no summary
        print(f"\n{report.nodeid}\n{report.longreprtext}", flush=True)
