"""The catalog may not import the engine, so a panel's page gets its ratings through this tag."""

from typing import Any

from django import template

from catalog.models import Panel
from sizing.pages.ratings import ratings_context

register = template.Library()


@register.inclusion_tag("ratings/section.html", takes_context=True)
def panel_ratings(context: template.RequestContext, panel: Panel) -> dict[str, Any]:
    return ratings_context(panel, context.request.GET)
