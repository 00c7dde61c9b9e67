//! Physics that has been computed, by its inputs. Frequencies and head counts are not among them,
//! so most variants and edits only reweight what is here.

use std::any::{Any, type_name};
use std::collections::BTreeMap;
use std::fmt::Debug;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use qra_physics::chain::{Chain, Scenario};
use qra_physics::ignition::Effect;
use qra_physics::{Footprint, Remark, Stability, Vulnerability, Wind};

/// Past this many entries and footprints, of some 10 kB each, the cache starts again.
const CAPACITY: usize = 20_000;

#[derive(Default)]
pub struct Cache {
    entries: Mutex<BTreeMap<String, Arc<dyn Any + Send + Sync>>>,
    size: AtomicUsize,
}

/// The effect, the stability and the bits of the wind speed.
type FootprintKey = (Effect, Stability, u64);

/// A scenario, with the footprints that have been asked of it.
pub(crate) struct Known {
    pub scenario: Result<Scenario, Remark>,
    footprints: Mutex<BTreeMap<FootprintKey, Arc<dyn Footprint>>>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Cache {
    /// `inputs` must be everything that `compute` depends on. `Debug` prints a float exactly.
    pub(crate) fn get<T: Send + Sync + 'static>(
        &self,
        inputs: &impl Debug,
        compute: impl FnOnce() -> Arc<T>,
    ) -> Arc<T> {
        let key = format!("{inputs:?}{}", type_name::<T>());
        if let Some(Ok(known)) = locked(&self.entries).get(&key).cloned().map(Arc::downcast) {
            return known;
        }
        let value = compute();
        let mut entries = locked(&self.entries);
        if self.size.fetch_add(1, Ordering::Relaxed) >= CAPACITY {
            entries.clear();
            self.size.store(0, Ordering::Relaxed);
        }
        entries.insert(key, value.clone());
        value
    }

    /// `height` is that at which effects are judged.
    pub(crate) fn scenario(&self, chain: Chain, vulnerability: Vulnerability, height: f64) -> Arc<Known> {
        let compute = || {
            Arc::new(Known {
                scenario: Scenario::new(chain.clone(), vulnerability, height),
                footprints: Mutex::default(),
            })
        };
        self.get(&(&chain, vulnerability, height), compute)
    }

    /// `scenario` is that of `known`.
    pub(crate) fn footprint(
        &self,
        known: &Known,
        scenario: &Scenario,
        effect: Effect,
        wind: Wind,
    ) -> Arc<dyn Footprint> {
        let key = (effect, wind.stability, wind.speed.to_bits());
        if let Some(footprint) = locked(&known.footprints).get(&key) {
            return Arc::clone(footprint);
        }
        let footprint: Arc<dyn Footprint> = Arc::new(scenario.footprint(effect, wind));
        self.size.fetch_add(1, Ordering::Relaxed);
        locked(&known.footprints).insert(key, Arc::clone(&footprint));
        footprint
    }
}
