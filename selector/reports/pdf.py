"""HTML to PDF. The renderer can fetch the report's own fonts and nothing else."""

from __future__ import annotations

import threading
from functools import cache
from typing import Any

from config.environment import asset_folder, font_folder

# WeasyPrint promises no thread safety.
_LOCK = threading.Lock()
_FONT_SCHEME = "font:"
_FONTS = ("FiraSans-Regular.ttf", "FiraSans-SemiBold.ttf")


class PangoMissingError(RuntimeError):
    """The site stays up without Pango; only printing stops."""


def render_pdf(html: str) -> bytes:
    with _LOCK:
        weasyprint, fetcher, fonts, stylesheet = _renderer()
        document = weasyprint.HTML(string=html, url_fetcher=fetcher)
        pdf: bytes = document.write_pdf(stylesheets=[stylesheet], font_config=fonts)
        return pdf


@cache
def _renderer() -> tuple[Any, Any, Any, Any]:
    """Made once: a new font configuration rescans every font of the system."""
    try:
        import weasyprint
        from weasyprint.text.fonts import FontConfiguration
        from weasyprint.urls import URLFetcher, URLFetcherResponse
    except OSError as error:
        raise PangoMissingError(str(error)) from error

    class OwnAssetsOnly(URLFetcher):
        def fetch(self, url: str, headers: Any = None) -> Any:
            name = url.removeprefix(_FONT_SCHEME)
            if url.startswith(_FONT_SCHEME) and name in _FONTS:
                return URLFetcherResponse(url, (font_folder() / name).read_bytes())
            raise ValueError("A report may use only its own assets.")

    fetcher, fonts = OwnAssetsOnly(), FontConfiguration()
    css = (asset_folder("static") / "css" / "report.css").read_text(encoding="utf-8")
    return weasyprint, fetcher, fonts, weasyprint.CSS(string=css, font_config=fonts, url_fetcher=fetcher)
