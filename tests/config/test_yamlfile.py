from pathlib import Path
from typing import Literal

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pydantic import Field, SecretStr

from intercom.config import yamlfile
from intercom.config.settings import RelativePath, Section
from intercom.config.yamltree import Document
from intercom.errors import IntercomError


class Bell(Section):
    at: str


class Server(Section):
    provider: Literal["imap", "folder"] = "imap"
    port: int = Field(993, le=65535)
    password: SecretStr | None = None
    ca_file: RelativePath | None = None


class School(Section):
    name: str
    enabled: bool = True
    limit: int | None = 5
    server: Server = Server()
    bells: tuple[Bell, ...] = ()


def parse(text):
    return yamlfile.validate(Document(Path("a.yaml"), text), School)


def faults(text):
    with pytest.raises(IntercomError) as caught:
        parse(text)
    return str(caught.value).splitlines()


@pytest.mark.parametrize(
    "name", ["No", "2024", "007", "1.10", "10:30", "2026-01-05", "Null", "آمنة"]
)
def test_a_name_is_what_was_typed(name):
    assert parse(f"name: {name}\nenabled: No") == School(name=name, enabled=False)


@pytest.mark.parametrize(
    "text",
    [
        "name: “Room 4”",
        "name: ‘Room 4’",
        "name:\tRoom 4\t# lined up with tabs\n\t\n\t# more",
        "name:\u00a0Room 4\nserver:\n\u00a0\u00a0port: 993",
        "---\nname: Room 4\n---\n",
        "  name: Room 4  ",
        "name: Room 4\nenabled:\nserver:\n  # port: 1\nbells:\n  -\n",
    ],
)
def test_untidy_typing_reads_the_same(text):
    assert parse(text) == School(name="Room 4")


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("k: [who?, ::1, 10:30]", ["who?", "::1", "10:30"]),
        ("k: [\ta\t]", ["a"]),
        ('k: {"a":1}', {"a": "1"}),
        ("a: &é.1 x\nb: &é.1 y\nk: *é.1", "y"),
        ("k: Room\u20284", "Room 4"),
    ],
)
def test_what_yaml_1_2_allows_is_read(text, value):
    assert Document(Path("a.yaml"), text).data["k"] == value


def test_null_switches_off_a_setting_that_allows_it():
    assert parse("name: a\nlimit: null").limit is None


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_any_editor_will_do_and_paths_count_from_the_file(tmp_path, encoding):
    path = tmp_path / "a.yaml"
    path.write_bytes("name: École\r\nserver:\r\n  ca_file: ca.pem\r\n".encode(encoding))
    school = yamlfile.load(path, School)
    assert (school.name, school.server.ca_file) == ("École", tmp_path / "ca.pem")


def test_every_fault_is_reported_at_once_in_order():
    text = """\
nmae: a
enabled: perhaps
server:
  provider: imaps
  port: 70000
  port: 1
ca_file: x
bells:
  - at: 10:30
  - att: 11:00
  - {}
"""
    assert faults(text) == [
        "a.yaml:1: unknown key 'nmae'; did you mean 'name'?",
        "a.yaml:2: 'enabled' is neither yes nor no; write yes or no",
        "a.yaml:4: 'server.provider' must be 'imap' or 'folder'; did you mean 'imap'?",
        "a.yaml:5: 'server.port' is too high; use 65535 or less",
        "a.yaml:6: 'port' is already set on line 5; keep only one",
        "a.yaml:7: unknown key 'ca_file'; it belongs under 'server:', so check its indentation",
        "a.yaml:10: unknown key 'att'; did you mean 'at'?",
        "a.yaml:11: 'bells.at' is missing; add 'at:' with its value",
    ]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("", 1, "empty"),
        ("# nothing yet\n", 1, "empty"),
        ("name:\n", 1, "missing"),
        ("- a\n- b", 1, "not settings"),
        ("name: a\nserver:\n\tport: 1", 3, "tab"),
        ("enabled: no\nname: Science: labs", 2, "colon"),
        ("name: a\nenabled no\nlimit: 1", 2, "colon and a space"),
        ("name: a\nserver:\n    port: 1\n  provider: imap", 4, "indentation"),
        ("enabled: no\nname: 'a\n\nlimit: 1", 2, "quote"),
        ("name: a\nbells: [a, b\nlimit: 1", 2, "brackets"),
        ("name: “Room #4”", 1, "curly quote"),
        ("name: a\n---\nname: b", 3, "second document"),
        ("name: a\nlimit: \x07", 2, "control character"),
        ("name: &a [*a]", 1, "alias"),
    ],
)
def test_a_broken_file_is_explained_at_its_line(text, line, cause):
    (fault,) = faults(text)
    assert fault.startswith(f"a.yaml:{line}: ")
    assert cause in fault


@pytest.mark.parametrize(
    "line",
    [
        "port: hunter2",
        "provider: hunter2",
        "pasword: hunter2",
        "password: [hunter2]",
        "password: *hunter2",
        "password: !hunter2",
        "password: &hunter2",
        "password: 'hunter2",
        "password:hunter2",
        "{password:hunter2}",
        "password: hunter2\n  password: hunter2",
    ],
)
def test_a_secret_is_never_echoed(line):
    assert "hunter2" not in "".join(faults(f"name: a\nserver:\n  {line}"))


PIECES = ["name", "server", "bells", "port", ": ", "\n", "  ", "- ", "&a ", "*a", "---", "<<", "? "]


@settings(max_examples=400)
@given(st.lists(st.sampled_from([*PIECES, *"[]{},'\"“”\t#!|>%\\1"]) | st.text(max_size=2)))
@example(["name: ", "[" * 600])
@example(["name: [:, ::]"])
@example(["%YAML 1.9\n---\nname: a"])
@example(['name: "\\UFFFFFFFF"'])
@example(['name: "\\ud800"\n"\\ud800": 1'])
def test_any_text_gives_settings_or_faults_with_lines(pieces):
    try:
        assert isinstance(parse("".join(pieces)), School)
    except IntercomError as error:
        assert all(line.split(":")[1].isdigit() for line in str(error).splitlines())
