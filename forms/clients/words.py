"""A confirmation's wording, in each language."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Words:
    title: str = "Confirmation of allotment"
    provisional: str = "PROVISIONAL"
    not_confirmed: str = "This allocation has not been confirmed, and may change."
    replaces: str = "This replaces any confirmation of {time} or earlier for this auction."
    client: str = "Client"
    security: str = "Security"
    operation: str = "Operation"
    you_buy: str = "You buy"
    you_sell: str = "You sell"
    venue: str = "Venue"
    auction: str = "Auction held by Banca d'Italia"
    traded: str = "Result (Rome time)"
    settlement: str = "Settlement"
    index_ratio: str = "Index ratio"
    confirmed: str = "Confirmed"
    columns: tuple[str, ...] = (
        "Order",
        "Ordered (€)",
        "Limit",
        "Allotted (€)",
        "Price",
        "Accrued (€)",
        "Cash (€)",
    )
    at_market: str = "at market"
    total: str = "Total"
    you_pay: str = "You pay € {cash} on {day}."
    you_receive: str = "You receive € {cash} on {day}."
    nothing: str = "Nothing was allotted to your orders."
    excluded: str = "The cash includes accrued interest. Tax and commission are not included."
    late: str = (
        "Entered or changed after the auction's cut-off, and so due no more than was ordered in"
        " time: {orders}."
    )
    disputed: str = "The auction's result differs from our own figures, so these may change."


ENGLISH = Words()
ITALIAN = Words(
    title="Conferma di assegnazione",
    provisional="PROVVISORIA",
    not_confirmed="La ripartizione non è stata confermata e può cambiare.",
    replaces="Sostituisce ogni conferma del {time} o precedente per questa asta.",
    client="Cliente",
    security="Titolo",
    operation="Operazione",
    you_buy="Vostro acquisto",
    you_sell="Vostra vendita",
    venue="Sede di esecuzione",
    auction="Asta presso la Banca d'Italia",
    traded="Risultato (ora di Roma)",
    settlement="Regolamento",
    index_ratio="Coefficiente di indicizzazione",
    confirmed="Confermata il",
    columns=(
        "Ordine",
        "Richiesto (€)",
        "Limite",
        "Assegnato (€)",
        "Prezzo",
        "Dietimi (€)",
        "Controvalore (€)",
    ),
    at_market="al meglio",
    total="Totale",
    you_pay="A vostro debito: € {cash}, con valuta {day}.",
    you_receive="A vostro credito: € {cash}, con valuta {day}.",
    nothing="Ai vostri ordini non è stato assegnato alcun importo.",
    excluded="Il controvalore comprende i dietimi. Imposte e commissioni non sono incluse.",
    late=(
        "Ordini inseriti o modificati dopo il termine dell'asta, ai quali spetta al più quanto"
        " richiesto in tempo: {orders}."
    ),
    disputed="Il risultato dell'asta differisce dai nostri calcoli: questi dati possono cambiare.",
)
