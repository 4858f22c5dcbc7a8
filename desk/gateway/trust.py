"""The bank's own certificate authority, in whichever form its IT exported it."""

import codecs
import re
import ssl
from pathlib import Path

from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr

_MOST_BYTES = 2_000_000
_PEM = re.compile(r"-----BEGIN CERTIFICATE-----[A-Za-z0-9+/=\s]+-----END CERTIFICATE-----")


def tls_context(authority: Path | None, *, and_the_systems: bool = False) -> ssl.SSLContext:
    """Trusts the certificates in a PEM or DER file or, with no file, those of the system."""
    if authority is None:
        return _context(None)
    try:
        context = _context(_certificates(authority))
    except FileNotFoundError:
        raise Unreadable(tr("the file {path} is missing", path=authority)) from None
    except (ssl.SSLError, ValueError):
        raise Unreadable(tr("{path} is not a PEM or DER certificate", path=authority)) from None
    except OSError as error:
        raise Unreadable(f"{authority}: {error.strerror}") from None
    if and_the_systems:
        context.load_default_certs()
    return context


def _context(certificates: str | bytes | None) -> ssl.SSLContext:
    """Python 3.13 changed the default flags, so they are set here.

    An issuing CA is trusted without its root, and an old CA need not state its key usage.
    """
    context = ssl.create_default_context(cadata=certificates)
    context.verify_flags = ssl.VERIFY_X509_TRUSTED_FIRST | ssl.VERIFY_X509_PARTIAL_CHAIN
    return context


def _certificates(path: Path) -> str | bytes:
    with path.open("rb") as file:
        data = file.read(_MOST_BYTES + 1)
    if not 0 < len(data) <= _MOST_BYTES:  # given nothing, ssl would trust the system's instead
        raise ValueError
    is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    blocks = _PEM.findall(data.decode("utf-16" if is_wide else "latin-1"))
    return "\n".join(line.strip() for block in blocks for line in block.splitlines()) or data
