from django.contrib import admin
from django.contrib.auth.views import LoginView, LogoutView
from django.urls import include, path

urlpatterns = [
    path("", include("sizing.urls")),
    path("catalog/", include("catalog.urls")),
    path("accounts/login/", LoginView.as_view(), name="login"),
    path("accounts/logout/", LogoutView.as_view(), name="logout"),
    path("api/v1/", include("catalog.api.urls")),
    path("api/v1/", include("sizing.api.urls")),
    path("admin/", admin.site.urls),
]
