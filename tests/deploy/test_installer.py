"""The installer's decisions, with the system stood in for. rehearse.sh runs the whole of it."""

import re
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from intercom.config import yamlfile
from intercom.room.settings import BoxSettings

DEPLOY = Path(__file__).parents[2] / "deploy"
OURS = (DEPLOY / "snapserver.conf").read_text()
STAND_INS = r"""
source "$INSTALLER"
OPT=$PWD/opt CACHE=$PWD/cache ETC=$PWD/etc PLUGIN=$PWD/plugin SETTLE_S=0 here=$PWD
for step in check_system check_memory install_packages make_account make_folders as_service \
    udevadm journalctl sync; do
    eval "$step() { :; }"
done
booted() { true; }
release_name() { echo "$VERSION"; }
place() { :; }
build() {
    built=yes
    mkdir -p "$release"
    echo "build $VERSION" >>"$here/log"
    [[ $VERSION != unbuildable ]]
    touch "$release/complete"
}
try_out() { [[ $VERSION != mute ]]; }
systemctl() {
    local current
    current=$(basename "$(readlink "$OPT/current")")
    case $* in
    restart*)
        echo "restart $current" >>"$here/log"
        [[ $current != interrupted ]] || kill -HUP $$
        [[ $current != dead ]]
        ;;
    show*) [[ $current == flapping ]] && echo "$BASHPID" || echo 42 ;;
    *is-active* | *is-enabled*) [[ ! -e $here/disabled ]] ;;
    esac
}
"""


@pytest.fixture
def install(tmp_path):
    def run(version, script=f"{STAND_INS}\nmain"):
        env = {"PATH": "/usr/bin:/bin", "INSTALLER": DEPLOY / "install.sh", "VERSION": version}
        (tmp_path / "log").write_text("")
        result = subprocess.run(
            ["bash", "-c", script], cwd=tmp_path, env=env, capture_output=True, text=True
        )
        result.log = (tmp_path / "log").read_text().splitlines()
        result.current = (tmp_path / "opt/current").resolve().name
        result.releases = {path.name for path in tmp_path.glob("opt/releases/*")}
        return result

    return run


def test_a_second_run_neither_builds_nor_restarts(install):
    assert install("one").log == ["build one", "restart one"]
    again = install("one")
    assert (again.returncode, again.log) == (0, [])


def test_one_earlier_version_is_kept_to_go_back_to(install):
    for version in ("one", "two", "three", "three"):
        result = install(version)
    assert (result.current, result.releases) == ("three", {"two", "three"})
    assert install("two").log == ["restart two"]


@pytest.mark.parametrize("version", ["unbuildable", "mute"])
def test_a_version_that_fails_early_never_disturbs_the_service(install, version):
    install("one")
    result = install(version)
    assert result.returncode and (result.current, result.log) == ("one", [f"build {version}"])
    assert "unbuildable" not in result.releases


@pytest.mark.parametrize("version", ["dead", "flapping", "interrupted"])
def test_a_version_that_does_not_stay_up_is_undone(install, version):
    install("one")
    result = install(version)
    assert (result.returncode, result.current, result.log[-1]) == (2, "one", "restart one")


def test_an_upgrade_does_not_start_a_service_that_was_disabled(install, tmp_path):
    install("one")
    (tmp_path / "disabled").touch()
    result = install("two")
    assert (result.current, result.log) == ("two", ["build two"])


@pytest.mark.parametrize(("bits", "user", "remedy"), [(32, 0, "64-bit"), (64, 1000, "sudo")])
def test_an_unsuitable_system_is_told_what_to_do(install, bits, user, remedy):
    system = f"hash() {{ :; }}; getconf() {{ echo {bits}; }}; id() {{ echo {user}; }}"
    result = install("", f'source "$INSTALLER"; {system}; check_system')
    assert result.returncode == 2 and remedy in result.stderr


@pytest.mark.parametrize(("minor", "fit"), [(10, False), (11, True), (13, True), (14, False)])
def test_only_a_supported_python_will_do(install, minor, fit):
    result = install("", f'source "$INSTALLER"; py() {{ echo {minor}; }}; PYTHON=py; check_python')
    assert (result.returncode, "Debian 12" in result.stderr) == ((0, False) if fit else (2, True))


@pytest.mark.parametrize(("megabytes", "fit"), [(427, False), (906, True)])
def test_a_board_needs_a_gigabyte(install, megabytes, fit):
    result = install("", f'source "$INSTALLER"; memory_mb() {{ echo {megabytes}; }}; check_memory')
    assert (result.returncode, "1 GB" in result.stderr) == ((0, False) if fit else (2, True))


ROOM = rf"""{STAND_INS}
mkdir -p "$ETC"
as_service() {{ "$@"; }}
build() {{
    mkdir -p "$release/bin"
    cd "$release/bin"
    echo 'shift; PYTHONPATH={DEPLOY.parent} exec {sys.executable} "$@"' >python
    echo "exec $PWD/python -I -m intercom" '"$@"' >intercom
    chmod +x python intercom
    cp -r {DEPLOY} ..
    touch ../complete
}}
"""


def test_a_room_box_is_named_once_and_stays_one(install, tmp_path):
    file = tmp_path / "etc/room.yaml"
    refused = install("one", f"{ROOM}\nmain --room 'Room 12' http://hub")
    assert (refused.returncode, file.exists()) == (2, False) and "not a host" in refused.stderr
    first = install("one", f"{ROOM}\nmain --room 'HUB: \"$(Art)\" #2' hub.test")
    assert first.returncode == 0, first.stderr
    assert yamlfile.load(file, BoxSettings).name == 'HUB: "$(Art)" #2'
    assert "room box is installed" in install("two", f"{ROOM}\nmain").stdout


@pytest.mark.parametrize(
    ("options", "remedy"),
    [("--room Room 12 hub", '"Room 12"'), ("--hub --room Gym hub", "neither"), ("--hob", "--hub")],
)
def test_wrong_options_are_explained(install, options, remedy):
    result = install("one", f"{STAND_INS}\nmain {options}")
    assert (result.returncode, result.log) == (2, []) and remedy in result.stderr


def test_a_box_that_may_hold_the_secret_does_not_become_a_room(install):
    script = f'{STAND_INS}\nmkdir "$ETC"; touch "$ETC/intercom.yaml"; main --room Gym hub'
    assert "fresh card" in install("one", script).stderr


@pytest.mark.parametrize(
    ("text", "replaced"),
    [("as it came", True), (OURS.splitlines()[0], True), ("source = pipe:///music", False)],
)
def test_a_schools_own_snapserver_settings_are_kept(install, tmp_path, text, replaced):
    (conf := tmp_path / "snapserver.conf").write_text(f"{text}\n")
    script = f"""{STAND_INS}
    SNAPSERVER_CONF={conf} release={DEPLOY.parent}
    place() {{ [[ $3 == /etc/* ]] || cp "$2" "$3"; }}
    dpkg-query() {{ echo "as it came" | md5sum; }}
    set_up_snapserver"""
    result = install("", script)
    assert (conf.read_text() == OURS, "is kept" in result.stdout) == (replaced, not replaced)


def test_a_room_box_imports_only_what_its_lock_has():
    locked = set(re.findall(r"^(\S+)==", (DEPLOY / "lock/room.txt").read_text(), re.MULTILINE))
    absent = [
        module
        for module, names in packages_distributions().items()
        if not {*map(canonicalize_name, names)} & {*locked, "school-intercom"}
        if module not in sys.stdlib_module_names
    ]
    assert {"numba", "numpy", "msal"} <= {*absent}
    modules = "intercom.cli.main, intercom.cli.room, intercom.panel.screen, periphery"
    program = f"import sys; sys.modules |= dict.fromkeys({absent}); import {modules}"
    subprocess.run([sys.executable, "-c", program], cwd=DEPLOY.parent, check=True)


def test_the_lock_meets_every_requirement_of_a_box():
    project = tomllib.loads((DEPLOY.parent / "pyproject.toml").read_text())["project"]
    extras = project["optional-dependencies"]
    locked = re.findall(r"^(\S+)==(\S+)", (DEPLOY / "lock/box.txt").read_text(), re.MULTILINE)
    for wanted in map(Requirement, project["dependencies"] + extras["enrol"] + extras["board"]):
        versions = [version for name, version in locked if name == canonicalize_name(wanted.name)]
        assert versions and all(it in wanted.specifier for it in versions), f"{wanted}: make lock"


@pytest.mark.skipif(not Path("/usr/bin/shellcheck").exists(), reason="needs shellcheck")
def test_the_scripts_pass_shellcheck():
    scripts = [*DEPLOY.glob("*.sh"), *Path(__file__).parent.glob("*.sh")]
    subprocess.run(["shellcheck", "-x", *scripts], cwd=DEPLOY.parent, check=True)
