"""A small security module, installed as a bank would install its own."""


class Reversing:
    def encrypt(self, text, key):
        if key.first == "explode":
            raise ValueError(f"bad key {key.first}{key.second}")
        return text[::-1]

    decrypt = encrypt

    def authenticate(self, text, key):
        return f"{sum((text + key.first + key.second).encode()) % 100_000:05}"


def install(folder, monkeypatch):
    info = folder / "bank_security-1.0.dist-info"
    info.mkdir(parents=True)
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: bank-security\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text(
        "[astadesk.security]\nreversing = tests.support.plugin:Reversing\n"
        "disguised = desk.simulator.stand_in:StandIn\n"
    )
    monkeypatch.syspath_prepend(folder)
