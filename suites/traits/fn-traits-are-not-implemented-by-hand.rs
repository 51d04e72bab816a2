// Implementing `FnOnce` needs `unboxed_closures`.
//@ edition: 2021

#![feature(fn_traits)]
struct Call;
impl FnOnce<()> for Call {
//~^ ERROR the precise format of `Fn`-family traits' type parameters is subject to change
//~| ERROR manual implementations of `FnOnce` are experimental
    type Output = ();
    fn call_once(self, _: ()) {}
    //~^ ERROR method `call_once` has an incompatible type for trait
}

fn main() {}
