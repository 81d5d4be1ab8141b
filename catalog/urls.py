from django.urls import path
from django.views.generic import TemplateView

urlpatterns = [
    path("panels/", TemplateView.as_view(template_name="base.html"), name="panel-list"),
    path("inverters/", TemplateView.as_view(template_name="base.html"), name="inverter-list"),
]
