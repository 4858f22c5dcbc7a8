"""The RNI's 6X and 6G messages, behind the door."""

from functools import lru_cache, partial
from typing import Any

from desk.domain.book.bank_position import Fault
from desk.domain.core.auction import Agreement
from desk.domain.core.default_figures import RuleBook
from desk.domain.core.language import tr
from desk.gateway.security import NotAuthentic
from desk.protocol import messages
from desk.protocol.door import Filed, Identity, TestApplication, Unopened
from desk.protocol.messages import Message, Return
from desk.protocol.rni_filing import ACKNOWLEDGEMENTS, message_in, search_words, stored, subject_of
from desk.rni import applications, optes, securities
from desk.rni.announcements import ANNOUNCEMENTS, auction_of
from desk.rni.catalogue import APPLICATION_CODES, SENT_BY_DEALERS, agreement_of, message_name
from desk.rni.codec import decode, encode
from desk.rni.errors import MalformedMessage
from desk.rni.explain import explain
from desk.rni.message import BANK_ABI, make_cro
from desk.rni.message import Message as Model
from desk.rni.outcomes import RESULTS, contract_of, result_of
from desk.rni.returns import faults_of
from desk.rni.wire import MAX_BYTES, Wire, last_line_is_open, read_wire


class Rni:
    max_bytes = MAX_BYTES

    def reference(self, serial: int) -> str:
        return make_cro(serial)

    def key_test(self, agreement: Agreement) -> TestApplication:
        subject, bids = applications.KEY_TEST_IDS[agreement], applications.KEY_TEST_BIDS[agreement]
        return TestApplication(subject, bids, applications.KEY_TEST_CONTACT)

    def contact_as_sent(self, name: str) -> str:
        return applications.contact_as_sent(name)

    def compose(self, message: Message | Model, us: Identity) -> Filed:
        """It also takes one of the RNI's own models."""
        model = message if isinstance(message, Model) else _model_of(message, us.abi)
        clear = encode(model, us.environment(agreement_of(model.type)))
        return _filed(model, clear, us.sealer.seal(clear).to_bytes())

    def open(self, data: bytes, us: Identity) -> tuple[Message | Return, Filed]:
        try:
            wire = read_wire(data)
            _check_envelope(wire, us)
            if wire.returned:
                faults, record = faults_of(wire), stored(wire, data)
                return Return(record.cro, faults), Filed(wire.type, "", record)
            model = decode(wire := us.sealer.unseal(wire))
        except (MalformedMessage, NotAuthentic) as error:
            raise Unopened(str(error), may_be_unfinished=_may_be_unfinished(data, error)) from None
        if (model.sender, model.recipient) != (wire.origin.abi, wire.destination.abi):
            raise Unopened(tr("IDC 040 and 050 do not match the envelope."))
        return _meaning(model), _filed(model, wire, data)

    def read(self, clear: str) -> Message:
        return _read(clear)

    def faults(self, clear: str) -> tuple[Fault, ...]:
        return faults_of(read_wire(clear))

    def is_for(self, clear: str, us: Identity) -> bool:
        wire = read_wire(clear)
        ours = (us.abi, us.environment(agreement_of(wire.type)))
        return (wire.destination.abi, wire.destination.environment) == ours

    def explain(self, clear: str, rules: RuleBook) -> str:
        return explain(read_wire(clear), rules).text()

    def name_of(self, message_type: str) -> str:
        return message_name(message_type)


def _filed(model: Model, clear: Wire, raw: bytes) -> Filed:
    return Filed(model.type, subject_of(model), stored(clear, raw), search_words(model))


@lru_cache(maxsize=512)
def _read(clear: str) -> Message:
    return _meaning(message_in(clear))


def _model_of(message: Message, abi: str) -> Model:
    cro, stamp = message.reference, message.stamp
    if isinstance(message, messages.Application):
        bids, contact = message.bids, message.contact
        return applications.application(message.subject, bids, abi, cro, stamp, contact)
    assert isinstance(message, messages.Answer)
    fields = {"contract": message.contract, "answer": message.answer}
    return optes.ContractAnswer(**applications.header(abi, BANK_ABI, cro, stamp) | fields)


def _meaning(model: Model) -> Message:
    head: dict[str, Any] = {
        "subject": subject_of(model),
        "reference": model.cro,
        "stamp": model.stamp,
    }
    if isinstance(model, ANNOUNCEMENTS):
        return messages.Announcement(**head, terms=partial(auction_of, model))
    if isinstance(model, applications.APPLICATIONS):
        contact = model.contact if isinstance(model, optes.Application) else ""
        return messages.Application(**head, bids=applications.bids_of(model), contact=contact)
    if isinstance(model, ACKNOWLEDGEMENTS):
        return messages.Acknowledgement(**head, answers=model.original_cro[:11])
    if isinstance(model, RESULTS):
        return messages.Allotment(**head, result=result_of(model))
    if isinstance(model, securities.Entitlement):
        return messages.Entitlement(**head, share=model.share)
    if isinstance(model, optes.Contract):
        return messages.ContractNote(**head, contract=contract_of(model))
    if isinstance(model, optes.ContractAnswer):
        return messages.Answer(**head, contract=model.contract, answer=model.answer)
    assert isinstance(model, optes.Cancellation)
    return messages.Cancellation(**head)


def _check_envelope(wire: Wire, us: Identity) -> None:
    agreement = agreement_of(wire.type)
    environment = us.environment(agreement)
    if wire.destination.abi != us.abi:
        raise Unopened(tr("It is for another dealer, {abi}.", abi=wire.destination.abi))
    if wire.origin.abi != BANK_ABI:
        raise Unopened(tr("It comes from {abi}, not from the Bank.", abi=wire.origin.abi))
    for address in (wire.destination, wire.origin):
        if address.environment != environment:
            raise Unopened(tr("It is for another environment, {code}.", code=address.environment))
        if address.application != APPLICATION_CODES[agreement]:
            raise Unopened(tr("It is for another application, {code}.", code=address.application))
    if wire.returned != (wire.type in SENT_BY_DEALERS):
        raise Unopened(
            tr("The Bank sends no {type} in category {code}.", type=wire.type, code=wire.category)
        )


def _may_be_unfinished(data: bytes, error: Exception) -> bool:
    if isinstance(error, NotAuthentic):
        return last_line_is_open(data)
    return isinstance(error, MalformedMessage) and (
        error.maybe_unfinished or bool(error.idc and last_line_is_open(data, error.idc))
    )
