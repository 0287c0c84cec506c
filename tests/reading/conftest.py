import argparse
import io
import warnings
from itertools import zip_longest

import pytest

import withstand as ws
from withstand.cli.fit import add_arguments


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
def doubts(read):
    """The warnings with which a file is read."""

    def reader(*contents, **options):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            read(*contents, **options)
        return [str(each.message) for each in caught]

    return reader


@pytest.fixture(scope="session")
def table():
    """The text of a file with these columns."""

    def text(**columns):
        rows = zip_longest(*([name.replace("_", " "), *cells] for name, cells in columns.items()), fillvalue="")
        return "".join(",".join(map(str, row)) + "\n" for row in rows)

    return text


@pytest.fixture
def command(tmp_path):
    """The arguments of a command that reads these texts or bytes, with these flags."""

    def parse(contents, *flags):
        paths = [tmp_path / f"{index}.csv" for index in range(len(contents))]
        for path, content in zip(paths, contents, strict=True):
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        parser = argparse.ArgumentParser()
        add_arguments(parser)
        return parser.parse_args([*map(str, paths), *flags])

    return parse


@pytest.fixture(scope="session")
def refusal(read):
    """The message with which a file is refused."""

    def reader(*contents, **options):
        with pytest.raises(ws.InputError) as caught:
            read(*contents, **options)
        return str(caught.value)

    return reader
