"""The `support-bundle` command. It opens no desk, since it is wanted when none will open."""

import json
from argparse import Namespace

from desk.domain.core.language import tr
from desk.settings.home import Home
from desk.workflows.admin.support import write_bundle


def support_bundle(options: Namespace) -> None:
    write_bundle(Home.even_if_misnamed(options.home), options.file)
    saved = tr("Saved {path}", path=options.file)
    print(json.dumps({"file": str(options.file)}, indent=2) if options.json else saved)
