// No impl, several impls, unmet bounds and a private type are each an error.
#![feature(inherent_associated_types)]
#![allow(incomplete_features)]

mod units {
    pub struct Unit<T>(T);
    impl Unit<u8> {
        pub type Wide = u16;
        type Secret = ();
    }
    impl<T: Copy> Unit<Vec<T>> {
        pub type Wide = T;
    }
}
use units::Unit;

struct Token;

fn main() {
    let _: Unit<bool>::Wide;
    //~^ ERROR associated type `Wide` not found for `Unit<bool>` in the current scope
    let _: Unit<_>::Wide;
    //~^ ERROR multiple applicable items in scope
    let _: Unit<Vec<Token>>::Wide;
    //~^ ERROR its trait bounds were not satisfied
    let _: Unit<u8>::Secret;
    //~^ ERROR associated type `Secret` is private
}
