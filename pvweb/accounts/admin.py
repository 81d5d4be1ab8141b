from django.contrib import admin
from django.contrib.auth import admin as auth
from django.contrib.contenttypes.models import ContentType
from django.contrib.contenttypes.views import shortcut
from django.http import Http404, HttpRequest, HttpResponse

from pvweb.accounts.models import Token, User


@admin.register(User)
class UserAdmin(auth.UserAdmin):
    list_display = ("username", "email", "is_staff", "is_guest", "last_login")
    list_filter = ("is_guest", "is_staff", "is_active")


@admin.register(Token)
class TokenAdmin(admin.ModelAdmin):
    """For revoking. A key is shown only to whoever makes it."""

    list_display = readonly_fields = ("prefix", "name", "user", "created_at")
    list_select_related = ("user",)
    search_fields = ("prefix", "user__username")

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False


def view_on_site(request: HttpRequest, content_type_id: str, object_id: str) -> HttpResponse:
    """For the catalog only. Django's own would give staff the address of any row, clients' links too."""
    catalog = ContentType.objects.filter(app_label="catalog").values_list("pk", flat=True)
    if content_type_id not in map(str, catalog):
        raise Http404
    return shortcut(request, content_type_id, object_id)
