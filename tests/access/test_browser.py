"""The `page` fixture fails a test on any breach of the content policy."""

import re

from tests.access import files


def test_account_pages_charts_and_the_clients_link_work_under_the_policy(page):
    page.goto("/accounts/signup/")
    for name, text in {
        "username": "policy",
        "password1": "south-facing 35",
        "password2": "south-facing 35",
    }.items():
        page.fill(f"[name={name}]", text)
    page.get_by_role("button", name="Create account").click()
    page.get_by_role("link", name="Account", exact=True).click()
    page.fill("[name=name]", "CRM")
    page.get_by_role("button", name="Create a token").click()
    token = {"Authorization": f"Token {page.inner_text('.key')}", "Content-Type": "application/json"}
    project = page.request.post("/api/v1/project-imports/", data=files.project(), headers=token).json()["id"]
    link = page.request.post(f"/api/v1/projects/{project}/link/", headers=token).json()["url"]
    for address in (f"/projects/{project}/result/", link):
        page.goto(address)
        page.wait_for_selector(".main-svg")


def test_the_admin_works_under_the_policy(page, site):
    page.goto("/admin/catalog/inverter/add/")
    name, password = re.search(r"(admin\d*)\b.*?\b([0-9a-f]{20})\b", site.output, re.DOTALL).groups()
    page.fill("[name=username]", name)
    page.fill("[name=password]", password)
    page.keyboard.press("Enter")
    page.wait_for_selector(".add-row a")  # a script draws it
    page.goto("/admin/catalog/panel/")
    page.click("#result_list tbody a")
    page.click(".viewsitelink")
    page.wait_for_url(re.compile(r"\d/catalog/panels/"))
