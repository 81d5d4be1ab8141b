from django import template
from django.utils.html import format_html

from catalog.templatetags.figures import number

register = template.Library()


@register.filter
def in_unit(value: float | None, unit: str = "") -> str:
    """A figure with its unit, or the word for an unknown one, set apart."""
    if value is None:
        return format_html('<span class="absent">{}</span>', number(None))
    return f"{number(value)}\u00a0{unit}".strip()
