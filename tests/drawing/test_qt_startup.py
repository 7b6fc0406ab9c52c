from jsgui.drawing.qt_startup import install_command


def test_missing_libraries_become_one_install_command(monkeypatch):
    monkeypatch.setattr("shutil.which", lambda _: None)
    libraries = ["libEGL.so.1", "libxcb-icccm.so.4", "libxkbcommon-x11.so.0", "libglib-2.0.so.0"]
    assert install_command(libraries) == (
        "sudo apt-get install libegl1 libxcb-icccm4 libxkbcommon-x11-0 libglib2.0-0"
    )
