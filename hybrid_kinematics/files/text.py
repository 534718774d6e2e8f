"""The one place where bytes on disk become text, and text replaces a file."""

from __future__ import annotations

import codecs
import os
import re
import shutil
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from hybrid_kinematics.errors import FileError, InputError

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,80}?encoding\s*=\s*["']([\w.-]{1,40})["']""")

DOUBTFUL = "\ufffd"
"""Stands for each byte whose letter depends on a code page that the file does not name."""

# The signs of units, where no code page makes another unit or a word of the same byte.
_UNIT_SIGN_OR_DOUBTFUL = re.compile(
    r"""(?<![\x80-\xff]) \xc2? (
            \xb0 (?![A-Za-z])                       # degrees
          | (?<![A-Za-z]) \xb5 (?=m(?![A-Za-z]))    # micrometres
          | (?: (?<=/s) | (?<=[gcm\ *\xb7]m) ) \xb2 # squared
          | (?<=[Ng]) \xb7 (?=[cm])                 # newton metres
          | (?<![A-Za-z]) \xa0 | \xa0 (?![A-Za-z])  # a no-break space
        ) (?![\x80-\xff])
      | [\x80-\xff]""",
    re.VERBOSE,
)
_KEPT_BYTE = re.compile("[\udc80-\udcff]")  # as Python's "surrogateescape" holds one


def read_text(
    path: str | os.PathLike[str], max_bytes: int, *, legacy: bool = False, keep_bytes: bool = False
) -> str:
    """Read UTF-8, UTF-16, UTF-32 or what XML declares, with any line ends, up to `max_bytes`.

    With `legacy`, text in an unnamed code page is read too, with DOUBTFUL for its letters. The
    caller must then pass all that bears on a result through `certain`. Text that will be saved
    again needs `keep_bytes` too: `legible` then reads it, and `encoded` gives the letters back.
    """
    try:
        with open(path, "rb") as stream:
            too_large = os.fstat(stream.fileno()).st_size > max_bytes
            data = b"" if too_large else stream.read(max_bytes + 1)
    except (OSError, ValueError) as error:
        raise FileError(f"{path}: cannot be read: {_cause(error)}") from None
    if too_large or len(data) > max_bytes:
        raise FileError(f"{path}: larger than the limit of {max_bytes / 1e6:g} MB")
    encoding = _encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if not (legacy and encoding == "utf-8" and b"\0" not in data):
            line = data[: error.start].decode(encoding, "replace").count("\n") + 1
            raise FileError(
                f"{path}:{line}: byte 0x{data[error.start]:02x} is not {encoding.upper()} text; "
                "save the file as UTF-8"
            ) from None
        bytewise = data.removeprefix(codecs.BOM_UTF8).decode("latin-1")
        text = _UNIT_SIGN_OR_DOUBTFUL.sub(_kept if keep_bytes else _letter, bytewise)
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def _letter(match: re.Match[str]) -> str:
    return match[1] or DOUBTFUL


def _kept(match: re.Match[str]) -> str:
    """A sign of two bytes is in UTF-8 already."""
    return match[1] if len(match[0]) == 2 else chr(0xDC00 + ord(match[0]))


def legible(text: str) -> str:
    """The text with a unit's sign or DOUBTFUL in the place of each byte that was kept."""
    if not _KEPT_BYTE.search(text):
        return text
    bytewise = _KEPT_BYTE.sub(lambda kept: chr(ord(kept[0]) - 0xDC00), text)
    signs = {match.start(1) for match in _UNIT_SIGN_OR_DOUBTFUL.finditer(bytewise)}
    return _KEPT_BYTE.sub(
        lambda kept: bytewise[kept.start()] if kept.start() in signs else DOUBTFUL, text
    )


def encoded(text: str) -> bytes:
    """UTF-8, but for the bytes that were kept, which are as they were read."""
    return text.encode("utf-8", "surrogateescape")


def certain(text: str) -> str:
    """The text itself. Raises InputError if a letter of it is in doubt."""
    if DOUBTFUL in text:
        raise InputError(
            f"'{text.strip()[:80]}' has a letter that depends on the code page; "
            "save the file as UTF-8"
        )
    return text


def _encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Unmarked UTF-16 shows in its first character, which is ASCII in all our formats.
    if len(data) >= 2 and (data[0] == 0) != (data[1] == 0):
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    if declared := _DECLARED.match(data):
        # Editors save again as UTF-8 and leave the declaration, which then is wrong.
        with suppress(LookupError, UnicodeError):
            name = declared[1].decode()
            if "<?xml".encode(name) == b"<?xml" and not _is_utf8(data):
                return codecs.lookup(name).name
    return "utf-8"


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return True


def _cause(error: Exception) -> str:
    return getattr(error, "strerror", None) or str(error)


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[Path]:
    """Yield a temporary path that takes the place of `path` only if the block succeeds."""
    target = Path(path)
    try:
        if target.exists() and not (target.is_file() or target.is_dir()):
            yield target  # a pipe or a device must be written to, not replaced
            return
        target = target.resolve()
        draft = target.with_name(f".{target.stem}.{os.getpid()}.part{target.suffix}")
        try:
            yield draft
            if target.is_file():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise FileError(f"{path}: cannot be written: {_cause(error)}") from None


def write_text(path: str | os.PathLike[str], text: str) -> None:
    """Write UTF-8 text; a failure leaves an existing file as it was."""
    with replacing(path) as draft:
        draft.write_bytes(encoded(text))


def write_folder(folder: Path, files: Mapping[str, str]) -> None:
    """Write each text under its name. No file is replaced until all are written."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileError(f"{folder}: cannot be made a folder: {error.strerror}") from None
    with ExitStack() as drafts:
        for name, text in files.items():
            drafts.enter_context(replacing(folder / name)).write_bytes(encoded(text))
