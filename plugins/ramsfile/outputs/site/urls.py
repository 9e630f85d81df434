"""Relative addresses, so that the site works from disk and under any path."""

from functools import cache
from urllib.parse import quote

from ramsfile.pages import addresses
from ramsfile.pages import content as c

_quoted = cache(quote)


class Urls:
    """Addresses as seen from one page. With `directory_urls`, each page but the front page has a folder of its own."""

    def __init__(self, page: str, directory_urls: bool) -> None:
        self._page = page
        self._directory_urls = directory_urls
        depth = page.count("/")
        if directory_urls and page != addresses.FRONT:
            depth += 1
        self._to_top = "../" * depth

    def of(self, target: c.Ref | c.Download) -> str:
        if isinstance(target, c.Download):
            return self._to_top + _quoted(target.path)
        if not target.anchor:
            return self._of_page(target.address)
        anchor = f"#{_quoted(target.anchor)}"
        if target.address == self._page:
            return anchor
        return self._of_page(target.address) + anchor

    def _of_page(self, address: str) -> str:
        if not self._directory_urls:
            return f"{self._to_top}{_quoted(address)}.html"
        if address == addresses.FRONT:
            return self._to_top or "./"
        return f"{self._to_top}{_quoted(address)}/"
