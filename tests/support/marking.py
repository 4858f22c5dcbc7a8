"""Which tests need a Linux tool or the window, as told by their fixtures and helpers."""

import inspect

import pytest

_LINUX_FIXTURES = {"postgres", "card"}
_LINUX_HELPERS = {"poppler", "pdfsig", "p7m", "make_card", "save_with_libreoffice"}
_WINDOW_FIXTURES = {"qapp", "qtbot"}


def mark(item):
    parameters = getattr(item, "callspec", None)
    on_postgres = parameters and any(
        isinstance(value, str) and value == "postgresql" for value in parameters.params.values()
    )
    if (
        on_postgres
        or _LINUX_FIXTURES.intersection(item.fixturenames)
        or _LINUX_HELPERS & _helpers_of(item.function, set())
    ):
        item.add_marker(pytest.mark.linux_tool)
    if _WINDOW_FIXTURES.intersection(item.fixturenames):
        item.add_marker(pytest.mark.window)


def _helpers_of(function, found):
    """The names of the tests' own functions that it calls, directly or through one another."""
    function = inspect.unwrap(function)
    for name in _names_in(function.__code__):
        helper = function.__globals__.get(name)
        is_ours = inspect.isfunction(helper) and helper.__module__.startswith("tests.")
        if is_ours and helper.__name__ not in found:
            found.add(helper.__name__)
            _helpers_of(helper, found)
    return found


def _names_in(code):
    yield from code.co_names
    for inner in filter(inspect.iscode, code.co_consts):
        yield from _names_in(inner)
