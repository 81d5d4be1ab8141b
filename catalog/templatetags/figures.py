from django import template
from django.utils.translation import gettext as _

from pvcommon.messages import format_number

register = template.Library()


@register.filter
def number(value: float | None, decimals: int | None = None) -> str:
    """A figure with the reader's separators, or the word for one that is not known."""
    if not isinstance(value, int | float):
        return _("unknown")
    return format_number(value, "" if decimals is None else f",.{decimals}f")


@register.filter
def percent(share: float | None, decimals: int = 0) -> str:
    return format_number(share, f".{decimals}%") if isinstance(share, int | float) else _("unknown")
