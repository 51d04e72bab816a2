// An impl gives each `impl Trait` of the trait's method a type of its own.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Make {
    fn make(&self) -> impl Copy;
}

impl Make for u8 {
    fn make(&self) -> impl Copy {
        *self
    }
}

fn twice<T: Make>(maker: &T) {
    let made = maker.make();
    let _ = (made, made);
}

fn main() {}
