import re

from wtforms import BooleanField, PasswordField, SelectChoice, SelectField
from wtforms.validators import ValidationError

from app.accounts import passwords, second_factor, services
from app.accounts.models import Role, User
from app.core.forms import Form, Text, refusing
from app.core.i18n import _, lazy

_LOGIN = {"autocomplete": "username", "autocapitalize": "none", "spellcheck": "false"}
_CODE = {"autocomplete": "one-time-code", "autocapitalize": "none", "spellcheck": "false"}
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


def check_password(password: str | None, login: str, name: str) -> None:
    if weakness := passwords.weakness(password or "", login, name):
        raise ValidationError(weakness)


class ProofForm(Form):
    """What shows that a person is who they say. A page asks for those parts that it needs."""

    password = PasswordField(lazy("Password"), render_kw={"autocomplete": "current-password", "required": True})
    otp = Text(lazy("Code from the authenticator app"), optional=True, render_kw=_CODE)

    def has_password_of(self, user: User) -> bool:
        with refusing(self.password):
            services.confirm(user, self.password.data or "")
        return not self.password.errors

    def has_code_of(self, user: User) -> bool:
        """An account without two-step sign-in needs none."""
        if factor := second_factor.of(user):
            with refusing(self.otp):
                second_factor.check(factor, self.otp.data)
        return not self.otp.errors


class SignInForm(ProofForm):
    login = Text(lazy("Login"), render_kw=_LOGIN)
    remember = BooleanField(lazy("This is my own device: keep me signed in"))


class PasswordForm(Form):
    old_password = PasswordField(lazy("Current password"), render_kw={"autocomplete": "current-password"})
    password = new_password_field()

    def __init__(self, user: User) -> None:
        super().__init__()
        self._user = user
        if not user.password_hash:
            self.old_password.label.text = _("One-time password")

    def validate_password(self, field: PasswordField) -> None:
        check_password(field.data, self._user.login, self._user.name)


class NameForm(Form):
    name = name_field()


class NewAccountForm(Form):
    """For a person who makes their own account."""

    name = name_field()
    login = Text(lazy("Login"), description=lazy("Your e-mail, or any short name."), render_kw=_LOGIN)
    password = new_password_field()

    def validate_login(self, field: Text) -> None:
        check_login(field.data)

    def validate_password(self, field: PasswordField) -> None:
        check_password(field.data, self.login.data, self.name.data)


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


class SiteForm(Form):
    open_practice = BooleanField(lazy("Anyone may see the labs and practise without an account"))
    two_step_for = SelectField(
        lazy("Two-step sign-in"),
        choices=[
            SelectChoice("nobody", lazy("For those who want it")),
            SelectChoice("staff", lazy("Required of instructors")),
            SelectChoice("everyone", lazy("Required of everyone")),
        ],
        description=lazy(
            "It is asked for at the next sign-in by password. A sign-in through Moodle follows Moodle’s rules."
        ),
    )
