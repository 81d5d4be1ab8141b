from django.contrib import admin
from django.contrib.auth import admin as auth
from django.http import HttpRequest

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
