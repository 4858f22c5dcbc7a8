"""The one door to the Bank's protocol. Above it, messages are known only in the desk's words.

`door` says what a protocol must supply, `messages` gives the words, and the `rni_` modules are
today's only protocol.
"""

from desk.protocol.door import Protocol
from desk.protocol.rni_protocol import Rni

PROTOCOL: Protocol = Rni()
