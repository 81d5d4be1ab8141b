"""Every address of the site, by who may use it. Names in braces are keys of the `ids` fixture."""

SECRET = "Zq7secret"


def under(prefix, paths):
    return [prefix + path.removeprefix(".") for path in paths.split()]


def _admin(model, key):
    return under(f"/admin/{model}/{{{key}}}/", ". history/ delete/ change/")


_CATALOG = ("panel", "inverter", "battery")

# They name no object. Callers see the public catalog and what is their own.
GENERAL = [
    *under("/", ". towns/ healthz language/en/ company/ projects/ projects/new/ projects/import/"),
    *under("/accounts/", ". login/ logout/ signup/ email/ password/ reset/ reset/{forged_reset}/"),
    *under("/catalog/", ". panels/ panels/add/ panels/compare/ inverters/ inverters/add/ batteries/"),
    *under("/catalog/", "import/ import/datasheet/ export/panel.csv template/panel.csv"),
    *under("/catalog/export/", "inverter.csv battery.csv"),
    *under("/api/v1/", "schema/ docs/"),
    *under("/admin/", "login/ logout/ password_change/"),
]
NEED_A_TOKEN = [
    *under("/api/v1/", "array-size/ string-checks/ off-grid-size/ weather/ meter-files/ sweeps/ designs/"),
    *under("/api/v1/", "projects/ project-imports/ catalog-imports/ company/ company/logo/"),
    *(
        url
        for kind in ("panels", "inverters", "batteries")
        for url in under(f"/api/v1/{kind}/", ". export/csv/")
    ),
]
FOR_STAFF = [
    *under("/admin/", ". password_change/done/ autocomplete/ jsi18n/ catalog/ nothing/"),
    *(url for model in _CATALOG for url in under(f"/admin/catalog/{model}/", ". add/ import/")),
    *(url for model in _CATALOG for url in _admin(f"catalog/{model}", model)),
    *(f"/admin/catalog/{model}/import/{{held}}/" for model in _CATALOG),
    "/admin/r/{link_row}/",
]
FOR_ADMINISTRATORS = [
    *under("/admin/", "auth/group/ auth/group/add/ accounts/user/ accounts/user/add/"),
    *under("/admin/accounts/", "token/ token/add/ user/{user}/password/"),
    *_admin("auth/group", "group"),
    *_admin("accounts/user", "user"),
    *_admin("accounts/token", "token"),
]
FOR_THE_CLIENT = under("/shared/{link}/", ". report.pdf")
FOR_THE_OWNER = [
    *under("/projects/{project}/", ". rename/ copy/ delete/ steps/site/ result/ runs/{run}/ pvgis/{pvgis}/"),
    *under("/projects/{project}/", "meter/ meter/{meter_file}/delete/ money/ money/assumptions/"),
    *under("/projects/{project}/", "wiring/ wiring/diagram.svg wiring/materials.csv production/"),
    *under(
        "/projects/{project}/",
        "production/{upload}/remove/ handover/ link/ report.pdf hourly.csv export.json",
    ),
    "/projects/{cabin}/off-grid/",
    *under("/catalog/panels/{panel}/", ". edit/ delete/ derating/"),
    *under("/catalog/inverters/{inverter}/", ". edit/ delete/"),
    *under("/catalog/", "batteries/{battery}/ batteries/{battery}/delete/ import/{held}/"),
    "/accounts/tokens/{token}/revoke/",
    *under("/api/v1/projects/{project}/", ". copy/ checks/ calculate/ result/ economics/ prices/ money/"),
    *under("/api/v1/projects/{project}/", "wiring/ diagram.svg materials.csv materials.xlsx client/ link/"),
    *under(
        "/api/v1/projects/{project}/", "report.pdf hourly.csv export.json production/ production/{upload}/"
    ),
    *under("/api/v1/projects/{cabin}/off-grid/", ". calculate/ result/"),
    *under("/api/v1/", "panels/{panel}/ panels/{panel}/ratings/ inverters/{inverter}/ batteries/{battery}/"),
    *under("/api/v1/", "weather/{weather}/ meter-files/{meter_file}/ sweeps/{sweep}/ designs/{design}/"),
]
ALL = GENERAL + NEED_A_TOKEN + FOR_STAFF + FOR_ADMINISTRATORS + FOR_THE_CLIENT + FOR_THE_OWNER
