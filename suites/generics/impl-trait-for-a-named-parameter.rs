// A method has `impl Trait` in the impl exactly where it has in the trait.

trait Show {
    fn show<T>(value: T);
}

impl Show for () {
    fn show(_: impl Sized) {}
    //~^ ERROR method `show` has incompatible signature for trait
}

fn main() {}
