// A format argument that is a reference says which impl needed the missing trait.
//@ edition: 2021

struct Plain;

fn show(plain: &Plain) {
    println!("{}", plain);
    //~^ ERROR `Plain` doesn't implement `std::fmt::Display`
}

fn main() {}
