from django.contrib import admin
from django.urls import include, path
from django.utils.translation import gettext_lazy as _
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

from pvweb import language, views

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
    path("api/v1/docs/", SpectacularSwaggerSplitView.as_view(), name="api-docs"),
    path("admin/", admin.site.urls),
    path("language/<slug:code>/", language.switch, name="language"),
    path("healthz", views.healthz, name="healthz"),
]
