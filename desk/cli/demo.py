from argparse import Namespace

from desk.cli.common import report
from desk.workflows.rehearsing.demo import play_demo


def demo(options: Namespace) -> None:
    story = play_demo(options.folder)
    report(options, {"story": story}, "\n".join(story))
