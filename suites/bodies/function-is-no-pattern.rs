// An associated function is no tuple pattern.
//@ edition: 2021

struct Id;
impl Id {
    fn make() -> Id {
        Id
    }
}

fn f(id: Id) {
    match id {
        Id::make() => {}
        //~^ ERROR expected tuple struct or tuple variant, found associated function `Id::make`
    }
}

fn main() {}
