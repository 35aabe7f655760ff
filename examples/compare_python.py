"""Compares the example Python lexer with the `tokenize` module of Python 3.11.

usage: python3.11 compare_python.py PROGRAM [FILE_OR_FOLDER...]

PROGRAM is the built `python` example. The default folder is the standard library.
The exit status is 1 if any file differs.
"""

import io
import itertools
import keyword
import re
import subprocess
import sys
import sysconfig
import tokenize
from pathlib import Path

THEIR_KINDS = {
    "Integer": "NUMBER",
    "Float": "NUMBER",
    "Imaginary": "NUMBER",
    "Operator": "OP",
    "Open": "OP",
    "Close": "OP",
}


def comparable(kind, start, end):
    """A token that has no text has no place that both sides must agree on."""
    return (kind,) if start == end else (kind, start, end)


def their_tokens(text):
    for token in tokenize.generate_tokens(io.StringIO(text, newline="").readline):
        kind = tokenize.tok_name[token.type]
        # `tokenize` takes any word for a name, and calls an operator what it cannot place.
        if kind == "ERRORTOKEN" or (kind == "OP" and token.exact_type == tokenize.OP):
            raise SyntaxError(f"line {token.start[0]}: error token {token.string!r}")
        if kind == "NAME" and keyword.iskeyword(token.string):
            kind = "KEYWORD"
        if kind not in ("NL", "ENDMARKER"):
            end = token.end if token.string else token.start
            if kind == "NEWLINE" and token.string:
                end = (end[0] + 1, 0)
            yield comparable(kind, token.start, end)


def our_tokens(program, text):
    """Each f-string is joined into one token, and each error is a last token."""
    run = subprocess.run([program, "-"], input=text.encode(), capture_output=True, check=False)
    open_strings = []
    for row in re.finditer(rb"^(\d+):(\d+)-(\d+):(\d+)\t(\w+)", run.stdout, re.MULTILINE):
        start, end = (int(row[1]), int(row[2]) - 1), (int(row[3]), int(row[4]) - 1)
        kind = row[5].decode()
        if kind == "FStringStart":
            open_strings.append(start)
        elif kind == "FStringEnd":
            kind, start = "String", open_strings.pop()
        if not open_strings:
            yield comparable(THEIR_KINDS.get(kind, kind.upper()), start, end)
    if run.returncode != 0:
        yield ("ERROR", run.stderr.decode().partition("\n")[0])


def source_files(places):
    for place in map(Path, places):
        files = sorted(place.rglob("*.py")) if place.is_dir() else [place]
        yield from (file for file in files if "site-packages" not in file.relative_to(place).parts)


def main(program, *places):
    files = tokens = differing = refused = 0
    for path in source_files(places or [sysconfig.get_path("stdlib")]):
        try:
            data = path.read_bytes()
            text = data.decode(tokenize.detect_encoding(io.BytesIO(data).readline)[0])
            expected = list(their_tokens(text))
        except (SyntaxError, UnicodeError, tokenize.TokenError) as error:
            refused += 1
            print(f"{path}: not compared, since tokenize refuses it: {error}")
            continue
        files, tokens = files + 1, tokens + len(expected)
        for theirs, ours in itertools.zip_longest(expected, our_tokens(program, text)):
            if theirs != ours:
                differing += 1
                print(f"{path}: tokenize gives {theirs}, the example {ours}")
                break
    print(f"{files} files and {tokens} tokens compared, {differing} differ, {refused} refused")
    return 1 if differing or not files else 0


if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.version_info[:2] != (3, 11):
        sys.exit(__doc__)
    sys.exit(main(*sys.argv[1:]))
