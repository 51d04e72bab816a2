// Outside its definers an opaque alias shows its bounds and its auto traits.
//@ edition: 2021
#![feature(type_alias_impl_trait)]
type H = impl Sized;
#[define_opaque(H)]
fn make() -> H { std::rc::Rc::new(1) }
fn send<T: Send>(_: T) {}
fn main() { send(make()); let _: u8 = make(); make().clone(); }
//~^ ERROR `Rc<i32>` cannot be sent between threads safely
//~| ERROR mismatched types
//~| ERROR no method named `clone` found for opaque type `H` in the current scope
