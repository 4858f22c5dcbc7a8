"""Failures, as a sentence and its values, so that a caller can translate the sentence."""


class FormError(Exception):
    def __init__(self, sentence: str, /, **values: object) -> None:
        super().__init__(sentence.format(**values))
        self.sentence = sentence
        self.values = values


class SigningRefused(FormError):
    """The form is in order, but could not be signed with this certificate or PIN."""


def phrase(sentence: str) -> str:
    """Marks a sentence for the caller's translators."""
    return sentence
