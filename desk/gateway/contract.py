"""What the desk needs from any link to the Bank."""

from collections.abc import Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol, runtime_checkable

from desk.domain.core.errors import Refused


class LinkDown(Refused):
    """The link is not working, and nothing has left."""


class DeliveryUnsure(Refused):
    """The link failed at a point where the message may have left."""


@dataclass(frozen=True)
class Parcel:
    name: str
    data: bytes  # cut short just past the size limit
    may_grow: bool = False  # so recent that its writer may not have finished


class Gateway(Protocol):
    def check_outbound(self) -> None:
        """Raise `LinkDown` if a message could not be sent now."""

    def send(self, cro: str, data: bytes) -> None:
        """Hand over one message, whole or not at all."""

    def look(self, *, patient: bool = False) -> list[Parcel]:
        """What has arrived, oldest first. A parcel is offered until it is accepted or refused.

        A caller that will not look again soon asks for patience with files that have just come.
        """

    def accept(self, parcel: Parcel) -> None:
        """The journal has it. Doing this twice is harmless."""

    def refuse(self, parcel: Parcel) -> None:
        """The journal has the reason for setting it aside."""


@runtime_checkable
class HasOutbox(Protocol):
    """A gateway that leaves each message for someone else to collect."""

    def is_uncollected(self, cro: str) -> bool:
        """Whether the message is still waiting."""


@runtime_checkable
class SendsInBatches(Protocol):
    def batch(self) -> AbstractContextManager[None]:
        """What is sent within it need only be safe from a power cut once it ends."""


@runtime_checkable
class HasInbox(Protocol):
    """A gateway that reads a folder, in which other programs and other desks may have a hand."""

    @property
    def inbox(self) -> Path: ...

    def trouble(self) -> str | None:
        """What is stuck there. It holds up nothing else."""


class NoticeBoard(Protocol):
    """Where seats leave word for each other apart from the journal. It never fails or waits."""

    def notices(self) -> list[str]:
        """As last read, if it cannot be read now."""

    def post(self, notice: str) -> None:
        """It replaces the earlier ones that are the same up to their first point."""

    def remove(self, notice: str) -> None: ...


@runtime_checkable
class KeepsRecords(Protocol):
    """A gateway that outlives the journal's troubles, and so can bear witness to them."""

    @property
    def board(self) -> NoticeBoard: ...

    def accepted(self) -> Iterator[Parcel]:
        """What was taken in, newest first. It may raise `LinkDown`."""
