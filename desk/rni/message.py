"""What the models of all thirteen messages share. Amounts are in cents."""

import datetime as dt
from typing import ClassVar

from pydantic import BaseModel, ConfigDict

from desk.domain.core.times import in_rome
from desk.rni.layout import Layout

BANK_ABI = "01000"
UNCHECKED = "00000"


class Model(BaseModel):
    # Validators are built on first use, to keep start-up short.
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


class Message(Model):
    layout: ClassVar[Layout]

    sender: str
    sender_branch: str | None = None
    sender_office: str | None = None
    recipient: str
    recipient_branch: str | None = None
    recipient_office: str | None = None
    cro: str
    date: dt.date
    time: dt.time

    @property
    def type(self) -> str:
        return self.layout.type

    @property
    def stamp(self) -> dt.datetime:
        return in_rome(self.date, self.time)

    @property
    def auction_id(self) -> str | None:
        return None


def make_cro(serial: int) -> str:
    return f"{serial:09}{serial % 13:02}"
