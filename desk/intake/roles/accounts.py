"""Whether an order is a client's or the bank's own: by a word, a letter, a tick or a title."""

import re

from desk.domain.orders.order import Account
from desk.intake.roles.marks import NO, YES

_ACCOUNTS = {
    Account.CLIENT: re.compile(
        r"|(conto |c/)?(client[eis]?|clientela|customer|terzi)( account)?|agency"
    ),
    Account.OWN: re.compile(
        r"(conto |c/)?(own|house|prop|proprio|propriet[aà]'?)( account)?|principal"
    ),
}
_OWN_BOOK = re.compile(
    r"(prop|proprietary|trading|house|own) (book|desk)|(ns\.?|nostro) portafoglio"
    r"|portafoglio (di )?(propriet[aà]'?|proprio)",
    re.I,
)
_LETTERS = {"p": Account.OWN, "t": Account.CLIENT, "cp": Account.OWN, "ct": Account.CLIENT}
_AROUND = re.compile(r"^\W*(ordini|orders)?\W*(in |per |for )?|\W*(orders)?\W*$", re.I)


def account_in(text: str) -> Account | None:
    return next(
        (one for one, spelling in _ACCOUNTS.items() if spelling.fullmatch(text.lower())), None
    )


def account_titled(text: str) -> Account | None:
    """The account that a title or a heading names, as `Ordini in conto proprio:` does."""
    return account_in(bare) if len(text) < 80 and (bare := _AROUND.sub("", text)) else None


def account_under(label: str, text: str) -> Account | None:
    """The account that a cell gives. A tick says that the column's heading is true of the row."""
    headed = account_titled(label)
    if headed and YES.fullmatch(text):
        return headed
    if headed and (text in ("", "0", "-") or NO.fullmatch(text)):
        if headed is Account.OWN:
            return Account.CLIENT
        return Account.OWN if NO.fullmatch(text) else None
    if text.lower() == "c" and re.fullmatch(r"c\W+p|p\W+c", label, re.I):
        return None  # it may stand for cliente, or for conto proprio
    return account_in(text) or _LETTERS.get(text.lower())


def names_own_account(client: str) -> bool:
    """Whether the client's name means own account.

    A real client may be called Principal or House.
    """
    is_a_name = client.lower() in ("principal", "house")
    is_a_book = bool(_OWN_BOOK.fullmatch(client))
    return is_a_book or (not is_a_name and account_in(client) is Account.OWN)
