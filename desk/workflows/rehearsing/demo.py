"""A rehearsal day played through the real workflows, on a clock that skips the waiting."""

import tempfile
from contextlib import closing
from datetime import time
from pathlib import Path

from desk.domain.core.calendar import following_business_day
from desk.domain.core.language import tr
from desk.domain.core.times import in_rome
from desk.settings.home import Home
from desk.workflows.core.desk import open_desk, system_clock
from desk.workflows.rehearsing.demo_scenes import SCENES
from desk.workflows.rehearsing.demo_stage import Stage, SteppedClock


def play_demo(folder: Path) -> list[str]:
    """Gives the story. The desk's own data is never touched."""
    (folder / "messages").mkdir(parents=True, exist_ok=True)
    clock = SteppedClock(in_rome(following_business_day(system_clock().date()), time(10, 45)))
    with tempfile.TemporaryDirectory() as home, closing(open_desk(Home(Path(home)), clock)) as desk:
        stage = Stage(desk, clock, folder)
        stage.story.append(
            tr("A rehearsal: the Bank and its auctions are invented, and nothing leaves this PC.")
        )
        for scene in SCENES:
            scene(stage)
        return stage.story
