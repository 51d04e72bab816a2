// An `impl Trait` cannot capture the lifetime of a binder around it.
//@ edition: 2021

trait Lend<'a> {
    type Out;
}

impl<'a> Lend<'a> for u8 {
    type Out = u8;
}

fn f() -> Box<dyn for<'a> Lend<'a, Out = impl Sized + 'a>> {
//~^ ERROR `impl Trait` cannot capture higher-ranked lifetime from `dyn` type
    Box::new(0u8)
}

fn main() {}
