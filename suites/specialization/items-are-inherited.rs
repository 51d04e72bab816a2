// An impl takes the items that it leaves out from the impls that it specializes.
//@ check-pass
#![allow(incomplete_features)]
#![feature(specialization)]

trait Store {
    type Slot;
    fn width() -> usize;
}
default impl<T> Store for T {
    type Slot = Box<T>;
    fn width() -> usize { 8 }
}
impl Store for bool {
    fn width() -> usize { 1 }
}

fn main() {
    let _: <bool as Store>::Slot = Box::new(bool::width() > 0);
}
