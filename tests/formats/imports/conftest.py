import pytest

from edictor.formats.reading import read_document


@pytest.fixture
def read(tmp_path):
    """Reads this content from a file whose name says nothing of its format."""

    def reading(content, name="input", **options):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_document(path, **options)

    return reading
