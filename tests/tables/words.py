"""Draws on the vocabulary."""

import tomllib
from functools import cache
from pathlib import Path


@cache
def _choices(file, language):
    lists = tomllib.loads(Path(__file__).with_name(file).read_text("utf-8"))[language]
    return {topic: text.split("|") for topic, text in lists.items()}


class Words:
    def __init__(self, random, language, held_back):
        self._random, self._language, self._held_back = random, language, held_back

    def __call__(self, topic, **values):
        choices = _choices("words.toml", self._language)[topic]
        if self._held_back and self._random.random() < 0.25:
            choices = _choices("held_back.toml", self._language).get(topic, choices)
        weights = [1 / (place + 2) for place in range(len(choices))]
        return self._random.choices(choices, weights)[0].format(**values)
