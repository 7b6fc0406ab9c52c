import os

from jsgui.solvers.runtime.compiler import cache_folder


def test_a_folder_that_denies_new_files_is_tried_once(tmp_path, monkeypatch):
    tries, real_open = [], os.open

    def as_on_windows(path, *arguments, **keywords):
        if str(tmp_path) in str(path):
            tries.append(path)
            # What tempfile makes of a denial there.
            raise FileExistsError if len(tries) < 100 else PermissionError
        return real_open(path, *arguments, **keywords)

    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(os, "open", as_on_windows)
    assert tmp_path not in cache_folder.__wrapped__().parents
    assert len(tries) == 1
