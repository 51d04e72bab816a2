// The value of an associated type should meet its bounds by what is declared of it.
//@ check-pass
#![feature(type_alias_impl_trait)]

trait Stock {
    type Unit: Copy;
}
impl Stock for () {
    type Unit = u8;
}

type Store = impl Stock<Unit = impl Sized>;
//~^ WARN does not satisfy its associated type bounds

#[define_opaque(Store)]
fn store() -> Store {}

fn main() {}
