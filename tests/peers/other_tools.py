"""Signing and editing a form as other tools do: with OpenSSL, or with pyHanko by itself."""

import io
import subprocess

from asn1crypto import keys, pem, x509
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers, timestamps

from tests.support.signing import certificate_for, pem_of


def identity(folder, name, *extensions, until=2060):
    """A file with a key and its certificate."""
    key = ec.generate_private_key(ec.SECP256R1())
    certificate = certificate_for(key, name, *extensions, until=until)
    path = folder / f"{name}.pem"
    path.write_bytes(certificate.public_bytes(serialization.Encoding.PEM) + pem_of(key))
    path.with_suffix(".crt").write_bytes(certificate.public_bytes(serialization.Encoding.PEM))
    path.with_suffix(".key").write_bytes(pem_of(key))
    return path


def p7m(data, signer, *options):
    command = ["openssl", "cms", "-sign", "-nodetach", "-binary", "-outform", "DER"]
    return subprocess.check_output([*command, "-signer", signer, *options], input=data)


def pades(pdf, signer, box=None, **options):
    key = signers.SimpleSigner.load(signer.with_suffix(".key"), signer.with_suffix(".crt"))
    return signers.sign_pdf(
        IncrementalPdfFileWriter(io.BytesIO(pdf)),
        signers.PdfSignatureMetadata(field_name=signer.stem, **options),
        key,
        new_field_spec=fields.SigFieldSpec(signer.stem, box=box),
    ).getvalue()


def time_stamped(pdf):
    key = rsa.generate_private_key(65537, 2048)
    certificate = certificate_for(key, "Marca temporale").public_bytes(serialization.Encoding.DER)
    authority = timestamps.DummyTimeStamper(
        x509.Certificate.load(certificate), keys.PrivateKeyInfo.load(pem.unarmor(pem_of(key))[2])
    )
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    return signers.PdfTimeStamper(authority).timestamp_pdf(writer, "sha256").getvalue()


def _bytes_of(writer):
    writer.write(output := io.BytesIO())
    return output.getvalue()


def painted(pdf, box):
    """An incremental update that paints 900 million onto the page."""
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    stream = generic.StreamObject(stream_data=_nine_hundred(*box[:2]))
    writer.add_stream_to_page(0, writer.add_object(stream), _resources())
    return _bytes_of(writer)


def annotated(pdf, box, subtype):
    """The same as a note (/FreeText) or a text field (/Widget), with the page left alone."""
    writer, name = IncrementalPdfFileWriter(io.BytesIO(pdf)), generic.pdf_name
    look = {"/Subtype": name("/Form"), "/BBox": _array(0, 0, 120, 16), "/Resources": _resources()}
    stream = generic.StreamObject(_dictionary(look), stream_data=_nine_hundred(0, 0))
    entries = {
        "/Subtype": name(subtype),
        "/Rect": _array(*box),
        "/FT": name("/Tx"),
        "/T": generic.TextStringObject("amount"),
        "/AP": _dictionary({"/N": writer.add_object(stream)}),
    }
    page, _ = writer.find_page_for_modification(0)
    writer.register_annotation(page, writer.add_object(_dictionary(entries)))
    return _bytes_of(writer)


def with_validation_data(pdf):
    """What a tool appends for long-term validation."""
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    writer.root["/DSS"] = writer.add_object(_dictionary({"/Certs": generic.ArrayObject()}))
    writer.update_root()
    return _bytes_of(writer)


def without_signature_field(pdf):
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    del writer.root["/AcroForm"]
    writer.update_root()
    return _bytes_of(writer)


def _nine_hundred(x, y):
    text = f"BT /Other 13 Tf {x} {y + 3} Td (900.000.000,00) Tj ET"
    return f"q 1 g {x} {y} 120 16 re f 0 g {text} Q".encode()


def _resources():
    font = {"/Subtype": generic.pdf_name("/Type1"), "/BaseFont": generic.pdf_name("/Helvetica")}
    return _dictionary({"/Font": _dictionary({"/Other": _dictionary(font)})})


def _dictionary(entries):
    return generic.DictionaryObject({generic.pdf_name(key): one for key, one in entries.items()})


def _array(*numbers):
    return generic.ArrayObject(map(generic.NumberObject, numbers))
