"""The administrator's list of platforms."""

import sqlalchemy as sa
from flask import Blueprint, current_app, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from app.accounts.admin_views import require_administrator
from app.core.db import db
from app.core.i18n import _
from app.core.settings import install_command
from app.core.web import done, external_url, find
from app.lms import addresses, registration_links, revoking
from app.lms.forms import LinkForm, PlatformForm
from app.lms.models import Context, Platform, ToolKey

blueprint = Blueprint("platforms", __name__, url_prefix="/admin/moodle", template_folder="templates")
blueprint.before_request(require_administrator)


@blueprint.route("", methods=["GET", "POST"])
def index() -> ResponseReturnValue:
    if not current_app.config["LTI"]:
        return render_template("lms/not_installed.html", command=install_command("lti"))
    form, link_form = PlatformForm(None), LinkForm(part="link")
    if link_form.is_valid():
        registration_links.make(addresses.origin(link_form.site_url.data))
        db.session.commit()
        return redirect(url_for("platforms.index"), 303)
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
        link_form=link_form,
        link_site=link and link.site_url,
        key=db.session.get(ToolKey, 1),
        is_public=addresses.is_allowed(home, issuer=""),
    )


@blueprint.post("/key/replace")
def replace_key() -> ResponseReturnValue:
    """The next request that needs a key makes one."""
    db.session.execute(sa.delete(ToolKey))
    return done(
        _("The old key no longer signs anything. Moodle fetches the new one by itself."), "platforms.index"
    )


@blueprint.post("/link/withdraw")
def withdraw_link() -> ResponseReturnValue:
    registration_links.withdraw()
    db.session.commit()
    return redirect(url_for("platforms.index"), 303)


@blueprint.route("/<id:platform_id>", methods=["GET", "POST"])
def edit(platform_id: int) -> ResponseReturnValue:
    platform = find(Platform, platform_id)
    form = PlatformForm(platform)
    if request.form.get("part") == "remove":
        revoking.end_sessions_from(platform)
        db.session.delete(platform)
        return done(_("The platform is removed."), "platforms.index")
    if form.is_valid():
        form.save()
        return done(_("Saved."), "platforms.index")
    return render_template("lms/platform.html", form=form, platform=platform)
