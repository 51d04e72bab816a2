// Whether a field takes up space is judged after normalization.
//@ check-pass

use std::marker::{PhantomData, PhantomPinned};

trait Tag {
    type Marker;
}

#[repr(transparent)]
struct Id<T: Tag<Marker = PhantomData<T>>>(u32, T::Marker, PhantomPinned);

fn main() {}
