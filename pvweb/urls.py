from django.contrib import admin
from django.urls import include, path
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe
from django.views.generic import RedirectView
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

from pvweb import language, views
from pvweb.accounts.admin import view_on_site

admin.site.site_header = admin.site.site_title = _("pvweb admin")

handler400 = views.bad_request
handler404 = views.not_found
handler500 = views.server_error

urlpatterns = [
    path("", include("sizing.urls")),
    path("catalog/", include("catalog.urls")),
    path("accounts/", include("pvweb.accounts.urls")),
    path("api/v1/", include("catalog.api.urls")),
    path("api/v1/", include("sizing.api.urls")),
    path("api/v1/schema/", SpectacularAPIView.as_view(), name="schema"),
    path("api/v1/docs/", require_safe(SpectacularSwaggerSplitView.as_view()), name="api-docs"),
    # The admin's own page would let anybody at a signed-in browser guess the password without limit.
    path("admin/password_change/", RedirectView.as_view(pattern_name="password-change")),
    path("admin/r/<path:content_type_id>/<path:object_id>/", admin.site.admin_view(view_on_site)),
    path("admin/", admin.site.urls),
    path("language/<slug:code>/", language.switch, name="language"),
    path("healthz", views.healthz, name="healthz"),
]
