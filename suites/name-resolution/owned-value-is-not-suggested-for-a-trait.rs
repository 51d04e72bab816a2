// Dropping the `&` is suggested for a struct, but not for a trait or an associated type.
//@ edition: 2021

struct Plain;
trait Source {
    type Item;
    fn plain() -> &Plain;
    //~^ ERROR missing lifetime specifier
    fn item() -> &Self::Item;
    //~^ ERROR missing lifetime specifier
}

fn main() {}
