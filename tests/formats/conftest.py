import pytest


@pytest.fixture
def file_of(tmp_path):
    """Under a suffix that says nothing, since files are told by their content."""

    def write(content, encoding="utf-8"):
        path = tmp_path / "shop.dat"
        path.write_bytes(content.encode(encoding) if isinstance(content, str) else content)
        return path

    return write
