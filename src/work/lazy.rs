//! Results that are computed when they are first needed.

use std::sync::{Arc, Mutex};

use super::{Halt, WorkResult, lock};

/// A value computed on first use. A cancelled attempt is not remembered.
pub struct Lazy<T>(Mutex<Option<WorkResult<Arc<T>>>>);

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Lazy(Mutex::new(None))
    }
}

impl<T> Lazy<T> {
    pub fn get(&self, compute: impl FnOnce() -> WorkResult<T>) -> WorkResult<Arc<T>> {
        let mut slot = lock(&self.0);
        if let Some(known) = &*slot {
            return known.clone();
        }
        let result = compute().map(Arc::new);
        if !matches!(result, Err(Halt::Cancelled)) {
            *slot = Some(result.clone());
        }
        result
    }
}
