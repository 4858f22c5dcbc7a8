"""Settings that IT has laid down for the whole PC, which nobody changes from here."""

from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.settings.home import Home
from desk.settings.machine import by_dotted_key
from desk.settings.model import Settings


def fixed_keys(home: Home) -> set[str]:
    return set(by_dotted_key(home.fixed()))


def require_unfixed(home: Home, seen: Settings, new: Settings) -> None:
    before, after = (by_dotted_key(one.model_dump()) for one in (seen, new))
    if names := sorted(key for key in fixed_keys(home) if before.get(key) != after.get(key)):
        said = tr(
            "Fixed for this PC by IT, in {path}: {names}.",
            path=home.machine_file,
            names=", ".join(names),
        )
        raise Refused(f"{said} {tr('Nothing was changed.')}")
