//! Physics that has been computed, by its inputs. Frequencies and head counts are not among them,
//! so most variants and edits only reweight what is here.

use std::any::{Any, TypeId};
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use qra_physics::chain::{Chain, InWind, Scenario};
use qra_physics::ignition::Effect;
use qra_physics::{Footprint, Remark, Stability, Vulnerability, Wind};
use serde::Serialize;

/// Past this many entries and footprints, of some 10 kB each, the cache starts again.
const CAPACITY: usize = 20_000;

type Entries = BTreeMap<(TypeId, Vec<u8>), Arc<dyn Any + Send + Sync>>;

#[derive(Default)]
pub struct Cache {
    entries: Arc<Mutex<Entries>>,
    /// Those of another cache, which are read but not added to.
    below: Option<Arc<Mutex<Entries>>>,
    size: AtomicUsize,
}

/// The effect, the stability and the bits of the wind speed.
type FootprintKey = (Effect, Stability, u64);

/// A scenario, with the footprints that have been asked of it.
pub(crate) struct Known {
    pub scenario: Result<Scenario, Remark>,
    coarseness: f64,
    footprints: Mutex<BTreeMap<FootprintKey, Arc<dyn Footprint>>>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Cache {
    /// One for a single sample. It finds what is here, and takes what it adds away with it.
    pub(crate) fn scratch(&self) -> Self {
        Self { below: Some(Arc::clone(&self.entries)), ..Self::default() }
    }

    /// `inputs` must be everything that `compute` depends on.
    pub(crate) fn get<T: Send + Sync + 'static>(
        &self,
        inputs: &impl Serialize,
        compute: impl FnOnce() -> Arc<T>,
    ) -> Arc<T> {
        let key = (TypeId::of::<T>(), postcard::to_allocvec(inputs).expect("plain data can be written"));
        let found = self.below.iter().chain([&self.entries]).find_map(|entries| locked(entries).get(&key).cloned());
        if let Some(Ok(known)) = found.map(Arc::downcast) {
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
    pub(crate) fn scenario(
        &self,
        chain: Chain,
        vulnerability: Vulnerability,
        height: f64,
        coarseness: f64,
    ) -> Arc<Known> {
        let compute = || {
            Arc::new(Known {
                scenario: Scenario::new(chain.clone(), vulnerability, height),
                coarseness,
                footprints: Mutex::default(),
            })
        };
        self.get(&(&chain, vulnerability, height, coarseness), compute)
    }

    /// One for each effect. `scenario` is that of `known`.
    pub(crate) fn footprints(
        &self,
        known: &Known,
        scenario: &Scenario,
        effects: &[Effect],
        wind: Wind,
    ) -> Vec<Arc<dyn Footprint>> {
        let keep = |numbers: &[f64], compute: &dyn Fn() -> Arc<dyn Footprint>| {
            Arc::clone(&*self.get(&numbers, || Arc::new(compute())))
        };
        let in_wind = InWind::with(scenario, wind, known.coarseness, &keep);
        let footprint = |effect: &Effect| {
            let key = (*effect, wind.stability, wind.speed.to_bits());
            if let Some(footprint) = locked(&known.footprints).get(&key) {
                return Arc::clone(footprint);
            }
            let footprint: Arc<dyn Footprint> = Arc::new(in_wind.footprint(*effect));
            self.size.fetch_add(1, Ordering::Relaxed);
            locked(&known.footprints).insert(key, Arc::clone(&footprint));
            footprint
        };
        effects.iter().map(footprint).collect()
    }
}
