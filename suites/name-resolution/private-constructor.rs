// A tuple struct's constructor is as private as its most private field.

mod m { pub struct Id(pub u8, u8); }
use m::Id;

fn f(id: Id) {
    m::Id(1, 2); //~ ERROR tuple struct constructor `Id` is private
    Id(1, 2); //~ ERROR cannot initialize a tuple struct which contains private fields
    let Id(_, _) = id; //~ ERROR cannot match against a tuple struct which contains private fields
}

fn main() {}
