"""Asta Desk: bidding in the auctions of Banca d'Italia."""

import sys
from importlib.machinery import ModuleSpec

__version__ = "0.3.0"


class _MovedModules:
    """Finds a moved module by its old name. It is asked last, so other imports cost nothing."""

    @staticmethod
    def find_spec(name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if not name.startswith("desk.") or name == "desk.moved":
            return None
        from desk.moved import spec_for

        return spec_for(name)


sys.meta_path.append(_MovedModules())
