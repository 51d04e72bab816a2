// An impl's function has `self` only if the trait's has.
//@ edition: 2021

trait Make {
    fn make();
}

impl Make for char {
    fn make(&self) {}
    //~^ ERROR method `make` has a `&self` declaration in the impl, but not in the trait
}

fn main() {}
