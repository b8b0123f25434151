"""Reads and writes the JSON files that an instructor keeps. Each carries a format number."""

import json
from pathlib import Path
from typing import Any


def is_of_kind(content: bytes, kind: str) -> bool:
    return kind.encode() in content[:200]


def load(path: Path, kind: str, newest: int) -> dict[str, Any]:
    return parse(str(path), path.read_bytes(), kind, newest)


def parse(path: str, text: bytes, kind: str, newest: int) -> dict[str, Any]:
    try:
        content = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise ValueError(f"{path} is not a {kind} that can be read: {error}.") from error
    if not isinstance(content, dict) or content.get("kind") != kind or type(content.get("format")) is not int:
        raise ValueError(f"{path} is not a {kind}.")
    if content["format"] > newest:
        raise ValueError(
            f"{path} is in format {content['format']}, and this lifetable_lab reads up to format {newest}. "
            "Upgrade lifetable_lab; the file is untouched."
        )
    return content


def dump(kind: str, format: int, **content: Any) -> bytes:
    return (json.dumps({"kind": kind, "format": format, **content}, indent=1) + "\n").encode()


def is_points(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and 0 <= value < 1e6
