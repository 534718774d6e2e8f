"""Generated files that other programs read by their path."""

import hashlib
from pathlib import Path

from hybrid_kinematics.files.text import write_text
from hybrid_kinematics.resources import cache_directory


def cached_file(stem: str, suffix: str, text: str) -> Path:
    """A file named after its first text, so that launches which run at once cannot collide."""
    file = cache_directory() / f"{stem}-{hashlib.sha256(text.encode()).hexdigest()[:12]}{suffix}"
    if not file.exists():
        write_text(file, text)
    return file
