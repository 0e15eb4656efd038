"""A browser without JavaScript: it reads pages and sends their forms as they stand."""

from functools import cached_property
from urllib.parse import urljoin, urlsplit

from bs4 import BeautifulSoup
from werkzeug.datastructures import MultiDict

PASSWORD = "correct horse battery"


class Page:
    def __init__(self, visitor, response):
        self.visitor, self.response, self.status = visitor, response, response.status_code
        self.url = response.request.full_path.rstrip("?")

    @cached_property
    def html(self):
        return BeautifulSoup(self.response.text, "html.parser")

    @cached_property
    def text(self):
        return self.text_of("main")

    def text_of(self, selector):
        return " ".join(" ".join(each.get_text() for each in self.html.select(selector)).split())

    def value(self, name):
        return self._fields(self.html)[name]

    def click(self, label):
        link = next(each for each in self.html.select("a") if label in each.get_text())
        return self.visitor.get(link["href"].partition("#")[0])

    def press(self, label, fields=None, within="html", **more):
        """Press the button with this label, after changing some fields. A field set to None is left out."""
        buttons = [
            each for each in self.html.select(f"{within} button") if each.get_text().strip().startswith(label)
        ]
        assert buttons, f"no button {label!r} in: {self.text[:600]}"
        button = buttons[0]
        form = self.html.find(id=button["form"]) if button.has_attr("form") else button.find_parent("form")
        data = self._fields(form)
        if form.has_attr("id"):
            data.update({each["name"]: each["value"] for each in self.html.select(f"input[form={form['id']}]")})
        for name, value in {**(fields or {}), **more}.items():
            data.setlist(name, [] if value is None else value if isinstance(value, list) else [value])
        if button.has_attr("name"):
            data[button["name"]] = button.get("value", "")
        url = urljoin(self.url, button.get("formaction") or form.get("action", "")).partition("#")[0]
        if form.get("method") == "post":
            return self.visitor.open(url, method="POST", data=data)
        return self.visitor.open(urlsplit(url).path, query_string=data)

    @staticmethod
    def _fields(form):
        data = MultiDict()
        for field in form.select("input[name], select[name], textarea[name]"):
            if field.name == "select":
                chosen = field.select_one("option[selected]") or field.select_one("option")
                data.add(field["name"], chosen["value"])
            elif field.name == "textarea":
                data.add(field["name"], field.get_text().replace("\r\n", "\n").removeprefix("\n"))
            elif field.get("type") in ("checkbox", "radio"):
                if field.has_attr("checked"):
                    data.add(field["name"], field.get("value", "on"))
            elif field.get("type") != "file":
                data.add(field["name"], field.get("value", ""))
        return data


class Visitor:
    def __init__(self, app, language="en", address="127.0.0.1"):
        self.client = app.test_client()
        self.client.environ_base.update(
            HTTP_ACCEPT_LANGUAGE=language, HTTP_SEC_FETCH_SITE="same-origin", REMOTE_ADDR=address
        )

    def open(self, url, **options):
        return Page(self, self.client.open(url, **{"follow_redirects": True} | options))

    def get(self, url, **options):
        return self.open(url, **options)

    @property
    def token(self):
        page = self.get("/sign-in")
        return page.value("csrf_token")

    @property
    def is_signed_in(self):
        return bool(self.get("/sign-in").html.select(".menu"))

    def post(self, url, data=None, **options):
        """A request that no page offered, with a valid CSRF token."""
        return self.open(url, method="POST", data={"csrf_token": self.token, **(data or {})}, **options)

    def sign_in(self, login, password=PASSWORD):
        return self.get("/sign-in").press(
            "Sign in" if "en" in self.client.environ_base["HTTP_ACCEPT_LANGUAGE"] else "Увійти",
            login=login,
            password=password,
        )
