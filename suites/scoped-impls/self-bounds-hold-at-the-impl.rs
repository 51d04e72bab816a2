// Rule 25: the bounds of a trait's methods on `Self` must hold where a scoped impl that writes them stands.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Marker {}
pub trait Tr {
    fn marked(&self) where Self: Marker {}
}

mod with {
    pub use impl crate::Marker for u8 {}
    pub use impl crate::Tr for u8 { fn marked(&self) {} }
}

mod unwritten {
    pub use impl crate::Tr for u8 {}
}

mod without {
    pub use impl crate::Tr for u8 { fn marked(&self) {} } //~ ERROR `u8: Marker` is not satisfied
}

fn main() {}
