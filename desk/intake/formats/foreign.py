"""Recognising files that are not readable spreadsheets, so that the refusal says what they are."""

from collections.abc import Collection

from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.intake.formats.package import Package

_SIGNATURES = {
    b"%PDF": "PDF",
    b"\x89PNG": "PNG",
    b"\xff\xd8\xff": "JPEG",
    b"GIF8": "GIF",
    b"{\\rtf": "RTF",
    b"\x1f\x8b": "gzip",
    b"7z\xbc\xaf": "7-Zip",
    b"Rar!": "RAR",
}
_PARTS = {
    "word/document.xml": "Word",
    "ppt/presentation.xml": "PowerPoint",
    "Index/Document.iwa": "Apple iWork",
}
_STREAMS = {
    "WordDocument": "Word",
    "PowerPoint Document": "PowerPoint",
    "__properties_version1.0": "Outlook",
}


def not_a_spreadsheet(kind: str) -> Unreadable:
    return Unreadable(
        tr(
            "This is a file of type {kind}, not a spreadsheet that can be read."
            " Save the table as XLSX or CSV, or copy and paste it.",
            kind=kind,
        )
    )


def has_password() -> Unreadable:
    return Unreadable(
        tr("The file is protected by a password. Open it, then copy and paste the table.")
    )


def refuse_by_signature(data: bytes) -> None:
    for signature, kind in _SIGNATURES.items():
        if data.startswith(signature):
            raise not_a_spreadsheet(kind)


def refuse_by_parts(package: Package) -> None:
    if package.is_encrypted or b"encryption-data" in package.read("META-INF/manifest.xml"):
        raise has_password()
    for part, kind in _PARTS.items():
        if part in package:
            raise not_a_spreadsheet(kind)
    if b"opendocument.text" in package.read("mimetype"):
        raise not_a_spreadsheet("OpenDocument Text")
    if "content.xml" not in package and "[Content_Types].xml" not in package:
        raise not_a_spreadsheet("ZIP")


def refuse_by_streams(names: Collection[str]) -> None:
    """Refuses a compound file whose streams show that it is encrypted, or is no workbook."""
    if any(name.startswith("DRMEncrypted") for name in names):
        raise Unreadable(
            tr("The file is under rights management. Open it, then copy and paste the table.")
        )
    if "EncryptedPackage" in names:
        raise has_password()
    if not {"workbook", "book"} & {name.lower() for name in names}:
        raise not_a_spreadsheet(next((_STREAMS[n] for n in _STREAMS if n in names), "OLE"))
