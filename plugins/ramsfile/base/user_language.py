"""The language that the user has asked to be spoken to in. It never reaches what is built or stored."""

import os
import re

LANGUAGES = ("en", "nl")
VARIABLE = "RAMSFILE_LANGUAGE"


def language_in_environment() -> str | None:
    """None if the variable is not set, or names no language of ours. It may be a locale, such as nl_NL.UTF-8."""
    code = re.split("[-_.]", os.environ.get(VARIABLE, "").strip().lower())[0]
    if code in LANGUAGES:
        return code
    return None
