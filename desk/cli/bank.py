"""The `bank` command."""

import contextlib
import time
from argparse import Namespace

from desk.cli.common import ask_for_missing_keys, desk_for, tell
from desk.domain.core.language import tr
from desk.workflows.rehearsing.drills import SpoolBank

_PAUSE_SECONDS = 0.1


def bank(options: Namespace) -> None:
    with desk_for(options) as desk, contextlib.suppress(KeyboardInterrupt):
        rehearsal = SpoolBank(desk)
        ask_for_missing_keys(desk)
        reads, writes = rehearsal.folders
        tell(
            tr(
                "The rehearsal Bank, not Banca d'Italia, reads {reads} and writes {writes}."
                " Ctrl+C stops it.",
                reads=reads,
                writes=writes,
            )
        )
        while True:
            for line in rehearsal.turn():
                print(line, flush=True)
            if options.once:
                return
            time.sleep(_PAUSE_SECONDS)
