"""The rules that a morning can break."""

AS_SHOWN = "what left is what the review last showed"
TOUCHED = "no line leaves that nobody has touched"
LIMITS = "nothing passes a ceiling, or the threshold without an approver"
TRUE = "each status and total is true or says unknown"
MEANT = "the grid holds what was meant, through undo and a restart"
KEYBOARD = "the keyboard alone reaches Send"
WARNED = "a slip is warned of"


class Broken(Exception):
    def __init__(self, rule, text):
        super().__init__(rule, text)
        self.rule, self.text = rule, text


def require(condition, rule, text):
    if not condition:
        raise Broken(rule, text)
