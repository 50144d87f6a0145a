"""How the window words figures, and shows users' text as it is."""

import html


def money(amount: float, currency: str = "") -> str:
    figure = f"{amount:,.0f}" if abs(amount) >= 1000 else f"{amount:,.2f}".removesuffix(".00")
    return f"{figure} {currency}".rstrip()


def plain_tip(text: str) -> str:
    """Wraps long lines, and keeps a user's `<b>` as text."""
    return f"<p>{html.escape(text)}</p>".replace("\n", "<br>") if text else ""


def without_mnemonics(text: str) -> str:
    return text.replace("&", "&&")
