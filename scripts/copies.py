#!/usr/bin/env python3
"""Prints COUNT renamed copies of an ontology as one document, to measure how reasoning scales.

    copies.py FILE COUNT > OUT         FILE is in functional syntax, and every name is renamed
    copies.py FILE COUNT TEXT > OUT    FILE is in Turtle, and the number of the copy is put before each TEXT

In functional syntax the names must be full IRIs, but for the standard vocabularies.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

STANDARD = re.compile(r"<http://www\.w3\.org/(2002/07/owl|2001/XMLSchema|2000/01/rdf-schema|1999/02/22-rdf-syntax-ns)#")
TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|<[^>]*>|_:[\w-]+')


def renamed(body: str, number: int) -> str:
    def rename(match: re.Match[str]) -> str:
        token = match[0]
        if token.startswith('"') or STANDARD.match(token):
            return token
        return f"{token[:-1]}_{number}>" if token.startswith("<") else f"{token}_{number}"

    return TOKEN.sub(rename, body)


def copies(text: str, count: int) -> Iterator[str]:
    head = re.search(r"Ontology\((\s*<[^>]*>)*", text)
    if not head:
        raise ValueError("this is not in functional syntax")
    yield text[: head.end()]
    yield from (renamed(text[head.end() : text.rindex(")")], number) for number in range(count))
    yield ")\n"


def main() -> None:
    if len(sys.argv) not in (3, 4) or not sys.argv[2].isdigit():
        sys.exit(__doc__)
    file, count, *marks = sys.argv[1:]
    try:
        text = Path(file).read_text(encoding="utf-8")
        marked = (text.replace(mark, f"{number}{mark}") for mark in marks for number in range(int(count)))
        sys.stdout.writelines(marked if marks else copies(text, int(count)))
    except (OSError, ValueError) as error:
        sys.exit(f"{file}: {error}")


if __name__ == "__main__":
    main()
