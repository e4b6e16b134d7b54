"""HTML to PDF. The renderer can fetch the report's own fonts and logo, and nothing else."""

from __future__ import annotations

import base64
import threading
from functools import cache
from typing import Any

from config.environment import asset_folder, font_folder

# WeasyPrint promises no thread safety.
_LOCK = threading.Lock()
_SCALES = (1, 1.1, 1.25, 1.5, 2, 3)
_LOGO = "data:image/png;base64,"
_FONT_SCHEME = "font:"
_FONTS = ("FiraSans-Regular.ttf", "FiraSans-SemiBold.ttf")


class PangoMissingError(RuntimeError):
    """The site stays up without Pango; only printing stops."""


def render_pdf(html: str, *, one_page: bool = False) -> bytes:
    """As PDF/A. With `one_page`, content that would run over is set on a larger sheet and scaled down to A4."""
    with _LOCK:
        weasyprint, fetcher, fonts, stylesheet = _renderer()
        for scale in _SCALES:
            sheet = [weasyprint.CSS(string=f"@page {{ size: {210 * scale}mm {297 * scale}mm }}")] if scale > 1 else []
            options = {"stylesheets": [stylesheet, *sheet], "pdf_variant": "pdf/a-3b"}
            document = weasyprint.HTML(string=html, url_fetcher=fetcher).render(font_config=fonts, **options)
            if not one_page or len(document.pages) == 1 or scale == _SCALES[-1]:
                break
        pdf: bytes = document.write_pdf(zoom=1 / scale, **options)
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
            if url.startswith(_LOGO):
                return URLFetcherResponse(url, base64.b64decode(url.removeprefix(_LOGO)))
            raise ValueError("A report may use only its own assets.")

    fetcher, fonts = OwnAssetsOnly(), FontConfiguration()
    css = (asset_folder("static") / "css" / "report.css").read_text(encoding="utf-8")
    return weasyprint, fetcher, fonts, weasyprint.CSS(string=css, font_config=fonts, url_fetcher=fetcher)
