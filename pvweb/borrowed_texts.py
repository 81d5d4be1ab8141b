"""Texts of Django and its REST framework that users meet here and that ship with no Polish.

Nothing imports this file. Marking them puts them in our catalog, which is searched before theirs.
"""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext_lazy

TEXTS = (
    _("Breadcrumbs"),
    _("Ensure this field has at least {min_length} elements."),
    _("Ensure this field has no more than {max_length} elements."),
    _("Integer value too large to convert to float"),
    _("Invalid input."),
    _("Must be a valid UUID."),
    _("Must be a valid boolean."),
    _("Not a valid string."),
    _("Surrogate characters are not allowed: U+{code_point:X}."),
    _("This dictionary may not be empty."),
    ngettext_lazy("Expected available in {wait} second.", "Expected available in {wait} seconds."),
)
