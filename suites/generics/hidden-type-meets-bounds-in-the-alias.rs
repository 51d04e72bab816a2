// A hidden type meets the bounds under the alias's own where clauses.
//@ edition: 2021
#![feature(type_alias_impl_trait)]
type H<T> = impl Clone;
#[define_opaque(H)]
fn make<T: Clone>(t: T) -> H<T> { t }
//~^ ERROR the trait bound `T: Clone` is not satisfied
type B = impl Copy;
#[define_opaque(B)]
fn b() -> B { String::new() }
//~^ ERROR the trait bound `String: Copy` is not satisfied

fn main() {}
