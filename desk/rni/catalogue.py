"""The thirteen messages, by type."""

from desk.domain.core.auction import Agreement
from desk.domain.core.language import phrase, tr
from desk.rni import optes, securities
from desk.rni.message import Message

_NAMES: dict[type[Message], str] = {
    securities.Announcement: phrase("announcement"),
    securities.Application: phrase("application"),
    securities.Acknowledgement: phrase("acknowledgement"),
    securities.Result: phrase("result"),
    securities.Entitlement: phrase("specialist's entitlement"),
    optes.Announcement: phrase("announcement"),
    optes.Application: phrase("application"),
    optes.Acknowledgement: phrase("acknowledgement"),
    optes.Result: phrase("result"),
    optes.Cancellation: phrase("cancellation"),
    optes.Contract: phrase("contract"),
    optes.ContractAnswer: phrase("answer to a contract"),
    optes.AnswerAcknowledgement: phrase("acknowledgement of an answer"),
}

MODELS = {model.layout.type: model for model in _NAMES}
SENT_BY_DEALERS = ("6X1", "6G1", "6G8")
APPLICATION_CODES = {Agreement.SECURITIES: "BI013", Agreement.OPTES: "BI014"}


def agreement_of(message_type: str) -> Agreement:
    return Agreement.SECURITIES if message_type.startswith("6X") else Agreement.OPTES


def message_name(message_type: str) -> str:
    return tr(_NAMES[MODELS[message_type]])
