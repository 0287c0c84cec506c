import base64
import html
import re
import sys
from html.parser import HTMLParser
from xml.etree import ElementTree

import numpy as np
import pytest

import withstand as ws

STRENGTH = ws.Weibull(shape=5, scale=30).sample(15, rng=1).round(2)
STRESS = ws.Weibull(shape=5, scale=18).sample(15, rng=2).round(2)


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.links = set(), []
        source = path.read_text(encoding="utf-8")
        self.feed(source)
        self.text = " ".join(html.unescape(re.sub(r"<[^>]*>", " ", source)).split())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for name, value in attributes if name in ("src", "href") and not value.startswith("#")]


def test_the_report_is_whole_and_keeps_a_users_text_as_text(run_json, data_file, tmp_path):
    unit = r"<script>$\frac$&"
    path = data_file([*STRENGTH, "35+"], STRESS, name="<iframe>.csv")
    data = run_json(path, "--unit", unit, "--family", "weibull", "--shared", "shape", "--report", tmp_path / "r.html")
    page = Page(tmp_path / "r.html")
    assert not {"script", "iframe", "link"} & page.tags
    for words in (f"R = {data['reliability']:.4f}", unit, "<iframe>.csv", "35+", "--shared shape", ws.__version__):
        assert words in page.text
    for words in ("Posterior mean", "Anderson-Darling", "Shared shape", "Plausible families", "Lindley"):
        assert words in page.text
    assert len(page.links) == 3
    for link in page.links:
        kind, _, image = link.partition(",")
        assert kind == "data:image/svg+xml;base64"
        assert unit in "".join(ElementTree.fromstring(base64.b64decode(image)).itertext())


def test_without_matplotlib_the_report_says_so(run, data_file, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    printed = run(data_file(STRENGTH, STRESS), "--family", "exponential", "--report", tmp_path / "r.html")
    page = Page(tmp_path / "r.html")
    assert "pip install matplotlib" in printed
    assert "pip install matplotlib" in page.text
    assert "Unbiased (UMVUE) 0." in page.text
    with pytest.raises(ImportError, match="pip install matplotlib"):
        ws.fit(strength=STRENGTH, stress=STRESS).plot()


def test_a_failed_run_leaves_the_old_report(run, data_file, tmp_path):
    (tmp_path / "r.html").write_text("old")
    run(data_file(STRENGTH, np.ones(5)), "--report", tmp_path / "r.html", status=2)
    assert (tmp_path / "r.html").read_text() == "old"
    assert {path.name for path in tmp_path.iterdir()} == {"r.html", "data.csv"}
