// A bare trait as the type of a local or of an associated type gets no `dyn` suggestion; behind a reference it does.
//@ edition: 2021

trait Shape {}
trait Holder {
    type Held;
}

impl Holder for u8 {
    type Held = Shape;
    //~^ ERROR expected a type, found a trait
}

fn main() {
    let _bare: Shape;
    //~^ ERROR expected a type, found a trait
    let _behind: &Shape;
    //~^ ERROR expected a type, found a trait
}
