"""The workbench, in Chromium, against the real service."""

import openpyxl
import pymarc
import pytest
import requests
from records import book, iso
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select
from servers import cc_marc_serve, wait_until

MARKUP = "<img src=x onerror=alert(1)>"
BOOKS = [
    book("512", "Equations", "001 1"),
    book("891.433", "गोदान", "001 2", f"100 1  $a{MARKUP}"),
    book("", "Zzyzx", "001 3"),
    book("823", "A novel", "001 4", "100 1  $aNobody, A."),
]


class Page:
    def __init__(self, browser, address):
        self.browser, self.address = browser, address

    def open(self, tool):
        self.browser.get("about:blank")
        self.browser.get(f"{self.address}/#{tool}")

    def __getitem__(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def shows(self, selector, text):
        script = "return document.querySelector(arguments[0])?.innerText ?? ''"
        return wait_until(lambda: text in (shown := self.browser.execute_script(script, selector)) and shown)

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def upload(self, path, content):
        path.write_bytes(content)
        self.open("export")
        self["#file"].send_keys(str(path))

    def download(self, kind, path):
        self.browser.execute_cdp_cmd(
            "Page.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(path.parent)}
        )
        self.browser.find_element(By.XPATH, f"//button[.='Download the {kind}']").click()
        wait_until(lambda: path.exists() and path.stat().st_size)
        return path


@pytest.fixture(scope="module")
def address():
    with cc_marc_serve() as address:
        yield address


@pytest.fixture
def page(browser, address):
    yield Page(browser, address)
    browser.execute_script("sessionStorage.clear()")


def test_an_export_is_reviewed_from_the_keyboard_and_downloaded(browser, tmp_path, run):
    with cc_marc_serve("--register", tmp_path / "register.db") as address:
        page = Page(browser, address)
        page.upload(tmp_path / "export.mrc", b"".join(each.as_marc() for each in BOOKS))
        assert "1 sure enough" in page.shows("#summary", "2 numbered, but a person should look")
        page["#downloads a"].click()
        assert MARKUP in page.shows("#record", "गोदान")
        assert "no year of birth" in page["#candidates"].text
        assert browser.execute_script("return document.images.length") == 0
        page.press(Keys.ENTER)
        page.shows("#record", "Zzyzx")
        page.press("e", "L49876", Keys.ENTER)
        page.shows("#problem", "the schedules lack")
        page["#corrected"].clear()
        page["#corrected"].send_keys("L45:421", Keys.ENTER)
        page.shows("#record", "A novel")
        page.press(Keys.ARROW_LEFT)
        page.shows("#record", "L45:421 N1")
        page["nav a"].click()
        records = list(pymarc.MARCReader(page.download("records", tmp_path / "numbered.mrc").read_bytes()))
        report = openpyxl.load_workbook(page.download("report", tmp_path / "report.xlsx")).active
    assert [each["084"]["a"] for each in records] == ["B2", "O152:3", "L45:421", "O:3"]
    assert [row[7].value for row in report] == ["status", "assigned", "assigned", "assigned", "review"]
    assert run("enrich", "export.mrc", "-o", "again.mrc", "--register", "register.db").exit_code == 0
    assert (tmp_path / "again.mrc").read_bytes() == (tmp_path / "numbered.mrc").read_bytes()


def test_a_dropped_accession_register_comes_back_as_a_workbook(page, tmp_path):
    page.open("build")
    page.browser.execute_script("""
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File(["Title,Year,DDC\\nA geometry,2001,516\\n"], "register.csv"));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    """)
    page.shows("#export-state", "register.csv is done")
    page.browser.refresh()
    page.shows("#export-state", "register.csv is done")
    rows = list(openpyxl.load_workbook(page.download("records", tmp_path / "numbered.xlsx")).active.values)
    assert "B6" in rows[1]


def test_a_record_that_cannot_be_written_is_not_offered_for_review(address):
    nearly_full = iso(("082", b"04\x1fa823"), ("245", b"10\x1faNo"), *[("500", b"  \x1fa" + b"x" * 9972)] * 10)
    upload = {"data": nearly_full + BOOKS[3].as_marc(), "headers": {"Content-Type": "application/octet-stream"}}
    key = requests.post(f"{address}/api/workbench/exports", **upload, timeout=10).json()["id"]
    wait_until(lambda: not requests.get(f"{address}/api/workbench/exports/{key}", timeout=10).json()["running"])
    state = requests.get(f"{address}/api/workbench/exports/{key}", timeout=10).json()
    assert (state["statuses"], state["doubtful"]) == ({"damaged": 1, "review": 1}, 1)


def test_a_file_that_is_no_export_is_named(page, tmp_path):
    page.upload(tmp_path / "photo.jpg", b"\xff\xd8\xff\xe0" + bytes(100))
    assert page.shows("#problem", "photo.jpg").startswith("photo.jpg")


def test_building_facet_by_facet(page):
    page.open("build")
    page["[name=class]"].send_keys("Medicine")
    page["[name=organ]"].send_keys("lung")
    page.shows("#found", "45 Lungs")
    page["#found button"].click()
    page["[name=problem]"].send_keys("Nonsense")
    page.shows("#built .problem", "Nonsense")
    page["[name=problem]"].clear()
    page["[name=problem]"].send_keys("421")
    assert "Tuberculosis" in page.shows("#built", "L45:421")


def test_building_in_a_later_edition(page):
    page.open("build")
    Select(page["#edition"]).select_by_value("cc7")
    page["[name=class]"].send_keys("V")
    page["[name=place]"].send_keys("India")
    assert page.shows("#built .whole", "44") == "V,44"


def test_explaining_with_the_neighbours_on_the_shelf(page, tmp_path):
    page.upload(tmp_path / "export.mrc", book("530", "Before").as_marc() + book("954", "After").as_marc())
    page.shows("#export-state", "is done")
    page.open("explain")
    page["#number"].send_keys("L45:421 G7")
    text = page.shows("#explained", "published 1937")
    assert text.index("Tuberculosis, Lungs") < text.index("Before") < text.index("stands here") < text.index("After")
    spans = page.browser.find_elements(By.CSS_SELECTOR, ".whole span")
    assert len({span.value_of_css_property("color") for span in spans}) == 5
    page["#number"].send_keys(MARKUP)
    assert page.shows("#explained .problem", "<img")


def test_checking_a_shelf(page):
    page.open("shelf")
    page["#numbers"].send_keys("X N1\nB63v N1\nB63 N1\n???\nC N1\n")
    page.shows("#shelf-state", "1 of 5 books must move")
    assert page["#moves"].text.splitlines() == ["Put X N1 (book 1) after C N1 (book 5)", "??? (book 4) cannot be read"]


@pytest.mark.parametrize("tool", ["export", "review", "build", "explain", "shelf"])
def test_each_tool_fits_a_phone_names_its_fields_and_asks_no_other_host(page, tool):
    metrics = {"width": 320, "height": 600, "deviceScaleFactor": 1, "mobile": False}
    page.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    try:
        page.open(tool)
        wait_until(page[f"#{tool}-tool"].is_displayed)
        assert page.browser.execute_script("return document.documentElement.scrollWidth") <= 320
    finally:
        page.browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    controls = page.browser.find_elements(By.CSS_SELECTOR, "input, select, textarea, button, a")
    assert all(each.accessible_name for each in controls if each.is_displayed())
    loaded = page.browser.execute_script("return performance.getEntriesByType('resource').map((each) => each.name)")
    assert loaded
    assert all(each.startswith(page.address) for each in loaded)


def test_the_page_asks_for_the_token(browser):
    with cc_marc_serve(token="a-long-enough-secret") as address:
        page = Page(browser, address)
        page.open("explain")
        page["#number"].send_keys("B")
        wait_until(page["#token"].is_displayed)
        page["#token"].send_keys("a-long-enough-secret", Keys.ENTER)
        page["#number"].send_keys("2")
        assert page.shows("#explained", "Algebra")


@pytest.mark.parametrize(
    ("route", "options", "status"),
    [
        ("exports", {"data": "x", "headers": {"Content-Type": "text/plain"}}, 415),
        ("shelf", {"data": '{"numbers": "B"}', "headers": {"Content-Type": "text/plain"}}, 415),
        ("shelf", {"json": {"numbers": "B"}, "headers": {"Origin": "http://other.example"}}, 403),
        ("shelf", {"json": {"numbers": "B\n" * 10_001}}, 400),
        ("explain", {"json": {"number": "B", "edition": "cc9"}}, 400),
        ("build", {"json": {"facets": {"class": 5}}}, 400),
        ("exports/gone/doubtful/0", {"json": {"number": "B"}}, 404),
    ],
)
def test_requests_that_the_page_would_not_send(address, route, options, status):
    answer = requests.post(f"{address}/api/workbench/{route}", timeout=30, **options)
    assert (answer.status_code, list(answer.json())) == (status, ["error"])
