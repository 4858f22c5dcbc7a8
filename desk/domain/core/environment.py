"""Whom the desk is talking to."""

from enum import StrEnum

from desk.domain.core.language import tr


class Environment(StrEnum):
    REHEARSAL = "rehearsal"
    TEST_A = "test-a"
    TEST_O = "test-o"
    LIVE = "live"

    @property
    def label(self) -> str:
        return {
            Environment.REHEARSAL: tr("REHEARSAL"),
            Environment.TEST_A: tr("TEST A"),
            Environment.TEST_O: tr("TEST O"),
            Environment.LIVE: tr("LIVE"),
        }[self]
