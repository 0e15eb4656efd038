import re

from wtforms import BooleanField, PasswordField, SelectChoice, SelectField
from wtforms.validators import ValidationError

from app.accounts import passwords, services
from app.accounts.models import Role
from app.core.forms import Form, Text
from app.core.i18n import _, lazy

_LOGIN = {"autocomplete": "username", "autocapitalize": "none", "spellcheck": "false"}
_NEW_PASSWORD = {"autocomplete": "new-password", "required": True}
ROLES = {
    Role.INSTRUCTOR: lazy("Instructor"),
    Role.ADMINISTRATOR: lazy("Administrator"),
    Role.STUDENT: lazy("Student"),
}


def name_field() -> Text:
    return Text(lazy("Full name"), description=lazy("Surname first."), render_kw={"autocomplete": "off"})


def new_password_field() -> PasswordField:
    return PasswordField(lazy("New password"), description=lazy("At least 8 characters."), render_kw=_NEW_PASSWORD)


def check_login(login: str) -> None:
    if not re.fullmatch(r"[\w.@+-]{3,100}", login):
        raise ValidationError(_("A login needs 3 to 100 letters, digits or . @ + - _ and no spaces."))
    if services.by_login(login):
        raise ValidationError(_("This login is taken. Choose another."))


def check_password(password: str | None, login: str) -> None:
    if weakness := passwords.weakness(password or "", login.casefold()):
        raise ValidationError(weakness)


class SignInForm(Form):
    login = Text(lazy("Login"), render_kw=_LOGIN)
    password = PasswordField(lazy("Password"), render_kw={"autocomplete": "current-password", "required": True})
    remember = BooleanField(lazy("This is my own device: keep me signed in"))


class PasswordForm(Form):
    old_password = PasswordField(lazy("Current password"), render_kw={"autocomplete": "current-password"})
    password = new_password_field()

    def __init__(self, login: str) -> None:
        super().__init__()
        self._login = login

    def validate_password(self, field: PasswordField) -> None:
        check_password(field.data, self._login)


class NewAccountForm(Form):
    """For a person who makes their own account."""

    name = name_field()
    login = Text(lazy("Login"), description=lazy("Your e-mail, or any short name."), render_kw=_LOGIN)
    password = new_password_field()

    def validate_login(self, field: Text) -> None:
        check_login(field.data)

    def validate_password(self, field: PasswordField) -> None:
        check_password(field.data, self.login.data)


class StaffForm(Form):
    name = name_field()
    login = Text(lazy("Login"), optional=True, description=lazy("Leave it empty to have one made from the name."))
    role = SelectField(
        lazy("Role"), choices=[SelectChoice(role, label) for role, label in ROLES.items() if role != Role.STUDENT]
    )

    def validate_login(self, field: Text) -> None:
        if field.data:
            check_login(field.data)

    def validate_name(self, field: Text) -> None:
        if not self.login.data and (twin := services.staff_named(field.data)):
            raise ValidationError(
                _(
                    "This name has the login %(login)s. For a namesake, type a new login.",
                    login=twin.login,
                )
            )
