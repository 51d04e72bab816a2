// An impl whose self type did not resolve proves nothing about other types.
//@ edition: 2021

trait Named {
    fn name(&self) {}
}

impl Named for Missing {}
//~^ ERROR cannot find type `Missing` in this scope

fn main() {
    'c'.name();
    //~^ ERROR no method named `name` found for type `char` in the current scope
}
