"""The administrator's list of platforms."""

import sqlalchemy as sa
from flask import Blueprint, current_app, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from app.accounts.admin_views import require_administrator
from app.core.db import db
from app.core.i18n import _
from app.core.settings import install_command
from app.core.web import done, external_url, find
from app.lms import addresses, registration_links
from app.lms.forms import PlatformForm
from app.lms.models import Context, Platform

blueprint = Blueprint("platforms", __name__, url_prefix="/admin/moodle", template_folder="templates")
blueprint.before_request(require_administrator)


@blueprint.route("", methods=["GET", "POST"])
def index() -> ResponseReturnValue:
    if not current_app.config["LTI"]:
        return render_template("lms/not_installed.html", command=install_command("lti"))
    form = PlatformForm(None)
    if form.is_valid():
        form.save()
        return done(_("The platform is registered."), "platforms.index")
    listed = sa.select(Platform, sa.func.count(Context.id)).outerjoin(Context).group_by(Platform.id)
    link, home = registration_links.current(), external_url("courses.home")
    return render_template(
        "lms/platforms.html",
        form=form,
        platforms=db.session.execute(listed.order_by(Platform.id)).all(),
        link=link and external_url("lti.register", code=registration_links.code_of(link)),
        is_public=addresses.is_allowed(home, issuer=""),
    )


@blueprint.post("/link")
def change_link() -> ResponseReturnValue:
    if request.form.get("action") == "make":
        registration_links.make()
    else:
        registration_links.withdraw()
    db.session.commit()
    return redirect(url_for("platforms.index"), 303)


@blueprint.route("/<id:platform_id>", methods=["GET", "POST"])
def edit(platform_id: int) -> ResponseReturnValue:
    platform = find(Platform, platform_id)
    form = PlatformForm(platform)
    if request.form.get("part") == "remove":
        db.session.delete(platform)
        return done(_("The platform is removed."), "platforms.index")
    if form.is_valid():
        form.save()
        return done(_("Saved."), "platforms.index")
    return render_template("lms/platform.html", form=form, platform=platform)
