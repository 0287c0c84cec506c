"""A derivation's page in each format."""

import html

from withstand.common.display import Result
from withstand.common.escaping import latex_text, markdown_text
from withstand.derive.codegen.generate import environment
from withstand.derive.document.page import Page
from withstand.derive.document.render import render


class DerivationDocument(Result):
    _page: Page

    def markdown(self) -> str:
        """The document, in Markdown with LaTeX formulas.

        Returns
        -------
        str

        Examples
        --------
        >>> ws.derivation("exponential", stress=False).markdown().startswith("# ")
        True
        """
        return render(environment(), self._page, "md", markdown_text, banner=False)

    def latex(self) -> str:
        """A whole document for pdflatex.

        Returns
        -------
        str

        Examples
        --------
        >>> "documentclass" in ws.derivation("exponential", stress=False).latex()
        True
        """
        return render(environment(), self._page, "tex", latex_text, whole=True)

    def latex_fragment(self) -> str:
        """The sections alone, to paste or input into an article. They need amsmath and nothing else.

        Returns
        -------
        str

        Examples
        --------
        >>> "documentclass" in ws.derivation("exponential", stress=False).latex_fragment()
        False
        """
        return render(environment(), self._page, "tex", latex_text, whole=False)

    def html(self) -> str:
        """A whole page, in MathML, that needs no network.

        Returns
        -------
        str

        Examples
        --------
        >>> "<math" in ws.derivation("exponential", stress=False).html()
        True
        """
        return render(environment(), self._page, "html", html.escape, whole=True)

    def html_fragment(self) -> str:
        """The steps alone, to go inside another page.

        Returns
        -------
        str

        Examples
        --------
        >>> "<html" in ws.derivation("exponential", stress=False).html_fragment()
        False
        """
        return render(environment(), self._page, "html", html.escape, whole=False)

    def _repr_html_(self) -> str:
        return self.html_fragment()
