"""One suite for every Gateway."""

import shutil
from types import SimpleNamespace

import pytest

from desk.gateway.contract import LinkDown
from desk.gateway.spool import Spool
from desk.rni.wire import read_wire
from tests.support.samples import sample


@pytest.fixture(params=["spool", "rehearsal"])
def link(request, tmp_path):
    """`carry` does the far end's work: both ends return our 6X1, one way or another."""
    if request.param == "rehearsal":
        desk = request.getfixturevalue("rehearsal")
        for parcel in desk.gateway.look():
            desk.gateway.accept(parcel)
        state = desk.folder / "bank.json"

        def cut():
            state.unlink()
            state.mkdir()

        return SimpleNamespace(gateway=desk.gateway, carry=lambda: None, cut=cut)
    inbox, outbox = tmp_path / "link/in", tmp_path / "link/out"
    inbox.mkdir(parents=True)
    outbox.mkdir()

    def carry():
        for path in sorted(outbox.iterdir()):
            path.rename(inbox / path.name)

    return SimpleNamespace(
        gateway=Spool(inbox, outbox), carry=carry, cut=lambda: shutil.rmtree(inbox.parent)
    )


def exchange(link, *cros):
    for cro in cros:
        link.gateway.send(cro, sample("6X1-btp", {"020": cro}))
    link.carry()
    return link.gateway.look(patient=True)


def test_a_quiet_link_offers_nothing(link):
    link.gateway.check_outbound()
    assert link.gateway.look(patient=True) == []


def test_messages_arrive_whole_and_in_order(link):
    parcels = exchange(link, "00000000101", "00000000202")
    assert [read_wire(p.data).value("020") for p in parcels] == ["00000000101", "00000000202"]


@pytest.mark.parametrize("ending", ["accept", "refuse"])
def test_a_parcel_is_offered_until_it_is_dealt_with(link, ending):
    (parcel,) = exchange(link, "00000000101")
    assert link.gateway.look(patient=True) == [parcel]
    for _ in range(2):
        getattr(link.gateway, ending)(parcel)
    assert link.gateway.look(patient=True) == []


def test_a_dead_link_says_so(link):
    link.cut()
    gateway = link.gateway
    for use in (gateway.check_outbound, gateway.look, lambda: gateway.send("1", sample("6X1-btp"))):
        with pytest.raises(LinkDown, match="Link down"):
            use()
