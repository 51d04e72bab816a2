// A method where a bounded type belongs may have been meant as return type notation.
//@ edition: 2021

trait Load { fn load() -> impl Sized; }
fn spawn<T: Load>() where <T as Load>::load: Send {}
//~^ ERROR expected associated type, found associated function `Load::load`

fn main() {}
