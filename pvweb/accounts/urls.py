from django.contrib.auth.views import LoginView, LogoutView
from django.urls import path

from pvweb.accounts import passwords, views

urlpatterns = [
    path("", views.account, name="account"),
    path("login/", LoginView.as_view(), name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("signup/", views.SignupView.as_view(), name="signup"),
    path("email/", views.change_email, name="email-change"),
    path("password/", passwords.ChangeView.as_view(), name="password-change"),
    path("reset/", passwords.ResetView.as_view(), name="password-reset"),
    path("reset/<uidb64>/<token>/", passwords.ResetConfirmView.as_view(), name="password-reset-confirm"),
    path("tokens/<int:pk>/revoke/", views.revoke_token, name="token-revoke"),
]
