// A `use<..>` in a trait must list the trait's own lifetimes.

trait Source<'a> {
    fn all() -> impl Sized + use<'a, Self>;
    fn few() -> impl Sized + use<Self>;
    //~^ ERROR `impl Trait` captures lifetime parameter, but it is not mentioned in `use<...>` precise captures list
}

fn main() {}
