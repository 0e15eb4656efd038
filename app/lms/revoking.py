"""Takes away what came through a platform, when the trust that it rested on is gone."""

import sqlalchemy as sa

from app.accounts.models import SignIn, User, Way
from app.core.db import db
from app.lms.models import Identity, Platform


def unlink_on_reset(user: User) -> None:
    """Staff link an account by its password, so whoever stole that password may have linked it too."""
    if user.is_staff and user.password_hash:
        db.session.execute(sa.delete(Identity).filter_by(user_id=user.id))


def end_sessions_from(platform: Platform) -> None:
    theirs = sa.select(Identity.user_id).filter_by(issuer=platform.issuer)
    db.session.execute(sa.delete(SignIn).where(SignIn.way == Way.MOODLE, SignIn.user_id.in_(theirs)))
