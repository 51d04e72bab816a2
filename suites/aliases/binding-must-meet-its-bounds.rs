// `impl Trait` in a `let` hides nothing: it asks its bounds of the inferred type, lifetimes included.
#![feature(impl_trait_in_bindings)]

fn transparent() -> u8 {
    let bytes: impl IntoIterator<Item = impl Copy> = [1u8];
    bytes[0]
}

fn unmet() {
    let _: impl Copy = String::new();
    //~^ ERROR the trait bound `String: Copy` is not satisfied
}

fn main() {
    let local = 0;
    let _kept: impl Sized + 'static = &local;
    //~^ ERROR `local` does not live long enough
}
