// A `where` list in a qualified path sets the environments of the types inside it. Its entries must be valid.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
trait Make { fn make() {} }
impl<T: Tr> Make for Option<T> {}

mod m {
    pub use impl crate::Tr for u8 {}
    pub use impl crate::Tr for i8 {}
}

fn f() {
    <Option<u8> as Make where u8 as Tr in m>::make();
    <Option<u8> as Make where i8 as Tr in m, u8 as Tr in m>::make();
    <Option<u8> as Make where i8 as Tr in m>::make(); //~ ERROR `u8: Tr` is not satisfied
    <Option<u8> as Make where u8 as Tr in m, char as Tr in m>::make(); //~ ERROR uncovered import
}

fn main() {}
