from intercom.language.table import Table


def test_every_key_is_found_and_no_other():
    entries = {f"k{number}": f"v{number}" * (number % 7 + 1) for number in range(0, 3000, 2)}
    table = Table(b"".join(sorted(f"{key}\t{value}\n".encode() for key, value in entries.items())))
    assert {key: table.get(key) for key in entries} == entries
    assert not any(map(table.get, ["", "a", "k", "k1", "k2999", "z"]))
