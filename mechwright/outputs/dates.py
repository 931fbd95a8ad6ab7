"""The date on a package."""

import os
from datetime import UTC, datetime

from mechwright.core.errors import InputError


def package_date() -> datetime:
    """Return the date of a package: now, or SOURCE_DATE_EPOCH where a build must repeat."""
    if not (epoch := os.environ.get("SOURCE_DATE_EPOCH")):
        return datetime.now().astimezone().replace(microsecond=0)
    try:
        return datetime.fromtimestamp(int(epoch), UTC)
    except (ValueError, OverflowError, OSError) as error:
        remedy = "Set it to seconds since 1970, or unset it."
        raise InputError(f"'{epoch}' is not a date", key="SOURCE_DATE_EPOCH", remedy=remedy) from error
