"""Results in a notebook."""

import html
import re

# Past these lengths a result shows as a summary, since a browser would stall on it.
LATEX_LIMIT = 2_000
HTML_LIMIT = 1_500_000


def fragment(page: str) -> str:
    """A page's body, with its style confined to it."""
    if len(page) > HTML_LIMIT:
        return summary(f"The page has {len(page):,} characters, which is too much to show.")
    style, body = (page.partition(f"<{tag}>")[2].partition(f"</{tag}>")[0] for tag in ("style", "body"))

    def confined(rule: re.Match[str]) -> str:
        selectors = rule[1].strip().split(",")
        return ",".join(".nagell" if own == "body" else f".nagell {own}" for own in selectors) + rule[2]

    return f'<style>{re.sub(r"([^{}]+)({[^}]*})", confined, style)}</style><div class="nagell">{body}</div>'


def summary(sentence: str) -> str:
    return f'<p>{html.escape(sentence)} Save <code>.format("html")</code> to a file to see all of it.</p>'


def clipped(text: str, length: int = 100) -> str:
    return text if len(text) <= length else f"{text[:length]}... ({len(text):,} characters)"
