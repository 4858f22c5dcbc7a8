from desk.domain.core.auction import Agreement
from desk.gateway.security import Sealer
from desk.rni.wire import read_wire
from desk.simulator.bank import Bank
from desk.simulator.stand_in import rehearsal_key
from tests.support.samples import RULES


def new_bank(clock):
    """A rehearsal Bank that works in clear and answers at once."""
    return Bank(
        dealer="09999",
        specialist=True,
        environments=dict.fromkeys(Agreement, "PR"),
        clock=clock,
        rules=RULES,
        sealer=Sealer(None, rehearsal_key),
        reply_seconds=0,
    )


def answers(bank):
    due = bank.due()
    for outgoing in due:
        bank.delivered(outgoing.name)
    return [read_wire(outgoing.text) for outgoing in due]
