import importlib.util
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture
def launch(tmp_path, monkeypatch):
    """The launcher in a checkout of its own, where commands are noted and not run."""
    (tmp_path / "packaging").mkdir()
    for name in ("packaging/launch.py", "pyproject.toml"):
        (tmp_path / name).write_bytes((ROOT / name).read_bytes())
    spec = importlib.util.spec_from_file_location("launch", tmp_path / "packaging/launch.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.installs, module.pip_status = [], 0

    def run(command, **_):
        module.PYTHON.parent.mkdir(parents=True, exist_ok=True)
        module.PYTHON.touch()
        if "install" not in command:
            return subprocess.CompletedProcess(command, 0)
        module.installs.append(command[-1].removeprefix(str(module.ROOT)))
        return subprocess.CompletedProcess(command, module.pip_status)

    monkeypatch.setattr(subprocess, "run", run)
    monkeypatch.setattr(module, "hand_over", lambda arguments: arguments)
    monkeypatch.chdir(tmp_path)
    return module


def test_it_installs_again_only_when_the_dependencies_change(launch):
    assert launch.main(["info", "a b"]) == ["-m", "jsgui", "info", "a b"]
    project = launch.ROOT / "pyproject.toml"
    project.write_text(project.read_text() + "\n# only a comment\n")
    launch.main([])
    assert launch.installs == [""]
    project.write_text(project.read_text().replace('"numpy>=', '"numpy>'))
    launch.main([])
    assert launch.installs == ["", ""]


def test_the_test_tools_are_installed_only_for_tests(launch):
    for arguments in ([], ["--test"], [], ["--test"]):
        launch.main(arguments)
    assert launch.installs == ["", "[dev]"]


def test_a_failed_install_is_tried_again(launch):
    launch.pip_status = 1
    with pytest.raises(SystemExit, match="installation failed"):
        launch.main([])
    launch.pip_status = 0
    launch.main([])
    assert len(launch.installs) == 2
