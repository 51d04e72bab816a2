// The written type of a closure's parameter can be the hidden type of the expected one, and the body sees it.
//@ check-pass
#![feature(type_alias_impl_trait)]

type Event = impl Sized;

fn listen(_: impl Fn(Event) -> u8) {}

#[define_opaque(Event)]
fn main() {
    listen(|code: u8| code + 1);
}
