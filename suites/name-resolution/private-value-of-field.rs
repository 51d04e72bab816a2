// A private path that is the value of a field names that field.
//@ edition: 2021

mod inner { struct Token; }
struct Holder<T> { token: T }
fn main() { let _ = Holder { token: inner::Token }; }
//~^ ERROR unit struct `Token` is private
