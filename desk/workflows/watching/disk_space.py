"""How much room is left on the data folder's disk."""

import shutil
from pathlib import Path

from desk.domain.core.language import tr
from desk.domain.core.tone import Statement, Tone

LOW_MB, NEARLY_FULL_MB = 1000, 200


def disk_space(folder: Path) -> Statement:
    try:
        free = shutil.disk_usage(folder).free // 10**6
    except OSError as error:
        text = tr("The room left in {path} is unknown: {cause}.", path=folder, cause=error.strerror)
        return Statement(Tone.CAUTION, text)
    if free >= LOW_MB:
        return Statement(
            Tone.PLAIN, tr("The data folder's disk has {gb} GB free.", gb=free // 1000)
        )
    text = tr(
        "The disk of {path} has only {mb} MB free. Make room: a full disk can stop every message.",
        path=folder,
        mb=free,
    )
    return Statement(Tone.BAD if free < NEARLY_FULL_MB else Tone.CAUTION, text)
