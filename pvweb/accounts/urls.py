from django.contrib.auth.views import LoginView, LogoutView
from django.urls import path

from pvweb.accounts.views import SignupView

urlpatterns = [
    path("login/", LoginView.as_view(), name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("signup/", SignupView.as_view(), name="signup"),
]
