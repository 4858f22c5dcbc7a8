from desk.domain.core.errors import Refused, Unreadable
from desk.domain.core.language import tr


class MalformedMessage(Unreadable):
    """The other side's fault. `maybe_unfinished` says that more text could have mended it."""

    def __init__(self, reason: str, idc: str = "", *, maybe_unfinished: bool = False) -> None:
        super().__init__(tr("IDC {idc}: {reason}", idc=idc, reason=reason) if idc else reason)
        self.idc = idc
        self.maybe_unfinished = maybe_unfinished


class UnwritableMessage(Refused):
    """Our own fault: a value that its field cannot carry."""
