"""The hashes that an approval stores: one for each part of a document's meaning."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any

ALGORITHM = 2
"""Of new approvals: the parts of `meaning.py`. Those of `algorithm_1.py` stay valid for what they covered."""


def fingerprints_of(parts: Mapping[str, Any]) -> dict[str, str]:
    return {name: _digest(value) for name, value in sorted(parts.items())}


def _digest(value: Any) -> str:
    text = json.dumps(value, sort_keys=True, ensure_ascii=True, separators=(",", ":"))
    return hashlib.sha256(text.encode("ascii")).hexdigest()
