//@ check-pass
// A variant of std has the fields that its enum's page shows, and `c_void` has values.

use std::ffi::{c_void, FromBytesWithNulError};

fn position(error: FromBytesWithNulError) -> usize {
    match error {
        FromBytesWithNulError::InteriorNul { position } => position,
        FromBytesWithNulError::NotNulTerminated => 0,
    }
}

const _: [(); 1] = [(); size_of::<c_void>()];

fn main() {
    position(FromBytesWithNulError::NotNulTerminated);
}
