// An impl that names the type behind a trait's `impl Trait` gets a warning.
//@ edition: 2021
//@ check-pass

trait Make {
    fn make() -> impl Sized;
}

impl Make for () {
    fn make() -> u8 {
    //~^ WARN impl trait in impl method signature does not match trait method signature
        0
    }
}

fn main() {}
