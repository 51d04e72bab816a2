//@ check-pass
//@ edition: 2018
// A later edition's prelude has traits with these methods too.

#![warn(rust_2021_prelude_collisions, rust_2024_prelude_collisions)]

trait Narrow { fn try_into(self) -> Option<u8>; }
impl Narrow for u32 { fn try_into(self) -> Option<u8> { None } }
trait Peek { fn try_into(&self) -> u8; }
impl Peek for char { fn try_into(&self) -> u8 { 0 } }
trait Parse<T>: Sized { fn try_from(_: T) -> Option<Self>; }
impl Parse<u8> for bool { fn try_from(_: u8) -> Option<bool> { None } }
trait Gather { fn from_iter(_: u8) -> Self; }
impl<T> Gather for Vec<T> { fn from_iter(_: u8) -> Self { Vec::new() } }
trait Tick { fn poll(self, _: u8); }
impl<T> Tick for T { fn poll(self, _: u8) {} }

struct Own;
impl Own { fn try_into(self) {} }

fn main() {
    1u32.try_into();
    //~^ WARN trait method `try_into` will become ambiguous in Rust 2021
    //~| WARN this is accepted in the current edition (Rust 2018) but is a hard error in Rust 2021!
    'a'.try_into();
    //~^ WARN trait method `try_into` will become ambiguous in Rust 2021
    //~| WARN this is accepted in the current edition (Rust 2018) but is a hard error in Rust 2021!
    Box::new('a').try_into();
    //~^ WARN trait method `try_into` will become ambiguous in Rust 2021
    //~| WARN this is accepted in the current edition (Rust 2018) but is a hard error in Rust 2021!
    bool::try_from(1);
    //~^ WARN trait-associated function `try_from` will become ambiguous in Rust 2021
    //~| WARN this is accepted in the current edition (Rust 2018) but is a hard error in Rust 2021!
    <bool>::try_from(1);
    //~^ WARN trait-associated function `try_from` will become ambiguous in Rust 2021
    //~| WARN this is accepted in the current edition (Rust 2018) but is a hard error in Rust 2021!
    let _: Vec<u8> = Vec::from_iter(1);
    //~^ WARN trait-associated function `from_iter` will become ambiguous in Rust 2021
    //~| WARN this is accepted in the current edition (Rust 2018) but is a hard error in Rust 2021!
    std::pin::pin!(async {}).poll(1);
    //~^ WARN trait method `poll` will become ambiguous in Rust 2024
    //~| WARN this is accepted in the current edition (Rust 2018) but is a hard error in Rust 2024!
    1u8.poll(1);
    Own.try_into();
}
