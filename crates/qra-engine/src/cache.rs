//! Physics that has been computed, by its inputs. Frequencies and head counts are not among them,
//! so most variants and edits only reweight what is here.

use std::any::{Any, type_name};
use std::collections::BTreeMap;
use std::fmt::Debug;
use std::sync::{Arc, Mutex, PoisonError};

/// Past this many entries the cache starts again, which bounds its memory.
const CAPACITY: usize = 20_000;

#[derive(Default)]
pub struct Cache {
    entries: Mutex<BTreeMap<String, Arc<dyn Any + Send + Sync>>>,
}

impl Cache {
    /// `inputs` must be everything that `compute` depends on. `Debug` prints a float exactly.
    pub(crate) fn get<T: Send + Sync + 'static>(
        &self,
        inputs: &impl Debug,
        compute: impl FnOnce() -> Arc<T>,
    ) -> Arc<T> {
        let key = format!("{inputs:?}{}", type_name::<T>());
        let entries = || self.entries.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(Ok(known)) = entries().get(&key).cloned().map(Arc::downcast) {
            return known;
        }
        let value = compute();
        let mut entries = entries();
        if entries.len() >= CAPACITY {
            entries.clear();
        }
        entries.insert(key, value.clone());
        value
    }
}
