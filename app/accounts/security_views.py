"""A person's own page of security: two-step sign-in, and where they are signed in."""

import sqlalchemy as sa
from flask import Blueprint, redirect, render_template, request, session, url_for
from flask.typing import ResponseReturnValue

from app.accounts import audit, second_factor, services, sessions
from app.accounts.forms import ProofForm
from app.accounts.models import SignIn, User, Way
from app.core.db import db
from app.core.forms import refusing
from app.core.i18n import _
from app.core.web import Refused, done

blueprint = Blueprint("security", __name__, url_prefix="/security")


@blueprint.route("", methods=["GET", "POST"])
def index() -> ResponseReturnValue:
    user, here = sessions.current_user(), sessions.current_sign_in()
    form, theirs = ProofForm(), SignIn.user_id == user.id
    if form.is_valid() and (not user.password_hash or form.has_password_of(user)):
        db.session.execute(sa.delete(SignIn).where(theirs, SignIn.id != here.id))
        audit.note("ended their other sessions")
        return done(_("Your other devices are signed out."), "security.index")
    listed = db.session.scalars(sa.select(SignIn).where(theirs).order_by(SignIn.seen_at.desc()))
    return render_template(
        "accounts/security.html",
        form=form,
        factor=second_factor.of(user),
        here=here,
        others=[each for each in listed if each.id != here.id and sessions.is_live(each)],
    )


@blueprint.route("/two-step/set-up", methods=["GET", "POST"])
def set_up() -> ResponseReturnValue:
    user, form = sessions.current_user(), ProofForm()
    if not user.password_hash:
        raise Refused(_("Two-step sign-in guards a password, and this account has none."))
    if second_factor.of(user):
        return redirect(url_for("security.change"), 303)
    secret = second_factor.offered_secret(session["token"])
    if form.is_valid() and form.has_password_of(user):
        with refusing(form.otp):
            codes = second_factor.turn_on(user, secret, form.otp.data)
            _start_afresh(user, "turned on two-step sign-in")
            return render_template("accounts/recovery_codes.html", codes=codes, is_new=True)
    link = second_factor.app_link(user, secret)
    return render_template(
        "accounts/two_step_set_up.html",
        form=form,
        secret=secret,
        link=link,
        qr_code=second_factor.qr_code(link),
        is_required=sessions.current_sign_in().way == Way.FIRST_STEP,
    )


@blueprint.route("/two-step", methods=["GET", "POST"])
def change() -> ResponseReturnValue:
    user, form = sessions.current_user(), ProofForm()
    factor = second_factor.of(user)
    if factor is None:
        return redirect(url_for("security.index"), 303)
    if form.is_valid() and form.has_password_of(user) and form.has_code_of(user):
        if request.form.get("action") == "off":
            second_factor.turn_off(user)
            _start_afresh(user, "turned off two-step sign-in")
            return done(_("Two-step sign-in is off."), "security.index")
        codes = second_factor.new_recovery_codes(factor)
        db.session.commit()
        audit.note("made new recovery codes")
        return render_template("accounts/recovery_codes.html", codes=codes)
    return render_template("accounts/two_step.html", form=form, factor=factor)


def _start_afresh(user: User, deed: str) -> None:
    services.end_sessions(user)
    sessions.sign_in(user, remember=session.permanent)
    audit.note(deed)
