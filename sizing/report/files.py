"""A project's downloads, which the pages, the API and the client's link all serve."""

from django.http import HttpResponse

from catalog.downloads import download
from sizing.models import Project
from sizing.report.hourly import hourly_csv
from sizing.report.pdf import report_pdf
from sizing.report.transfer.export import export_project


def report(project: Project) -> HttpResponse:
    return download(report_pdf(project), str(project), "pdf")


def hourly(project: Project) -> HttpResponse:
    return download(hourly_csv(project), f"{project} hourly", "csv")


def export(project: Project) -> HttpResponse:
    return download(export_project(project), str(project), "json")
