"""A run of the tests or of a benchmark leaves no Xvfb behind."""

import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest

pytestmark = pytest.mark.linux_tool

RUN = """
import sys
from tests.support.display import start_xvfb
print(start_xvfb()[1].pid, flush=True)
sys.stdin.read()
"""


def running_in(session):
    names = []
    for path in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            name, _, rest = path.read_text(errors="replace").partition("(")[2].rpartition(")")
            state, _, _, its_session, *_ = rest.split()
            if its_session == session and state != "Z":
                names.append(name)
    return names


@pytest.mark.parametrize("is_killed", [False, True])
def test_xvfb_ends_with_the_run_that_started_it(is_killed):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", RUN], text=True, **pipes) as run:
        session = run.stdout.readline().strip()
        assert "Xvfb" in running_in(session)
        if is_killed:
            run.kill()
    deadline = time.monotonic() + 60
    while running_in(session):
        assert time.monotonic() < deadline
        time.sleep(0.05)
