import io

import pytest

import withstand as ws


@pytest.fixture(scope="session")
def read():
    """Read texts or bytes as files."""

    def reader(*contents, **options):
        files = (io.BytesIO(content.encode() if isinstance(content, str) else content) for content in contents)
        return ws.read(*files, **options)

    return reader


@pytest.fixture(scope="session")
def sides(read):
    """The two sides as lists, in which a censored value is text such as "15+"."""

    def reader(*contents, **options):
        data = read(*contents, **options).to_dict()
        pairs = (zip(data[side]["values"], data[side]["censored"], strict=True) for side in ("strength", "stress"))
        return tuple([f"{value:g}+" if censored else value for value, censored in side] for side in pairs)

    return reader


@pytest.fixture(scope="session")
def refusal(read):
    """The message with which a file is refused."""

    def reader(*contents, **options):
        with pytest.raises(ws.InputError) as caught:
            read(*contents, **options)
        return str(caught.value)

    return reader
