// A goal that grows at each step ends at the recursion limit.
//@ edition: 2021

#![recursion_limit = "8"]

trait Deep {}
struct Wrap<T>(T);
impl<T> Deep for Wrap<T> where Wrap<Wrap<T>>: Deep {}
//~^ ERROR overflow evaluating the requirement `Wrap<Wrap<Wrap<Wrap<Wrap<Wrap<Wrap<...>>>>>>>: Deep`

fn need<T: Deep>() {}

fn main() {
    need::<Wrap<u8>>();
}
