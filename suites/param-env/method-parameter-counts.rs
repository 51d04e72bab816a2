// An impl's method has as many parameters, of each sort, as the trait's.

trait Shape {
    fn values(a: u8);
    fn types<T>();
    fn receiver(&self);
}

impl Shape for () {
    fn values(_: u8, _: u8) {}
    //~^ ERROR method `values` has 2 parameters but the declaration in trait `Shape::values` has 1
    fn types() {}
    //~^ ERROR associated function `types` has 0 type parameters but its trait declaration has 1 type parameter
    fn receiver() {}
    //~^ ERROR method `receiver` has a `&self` declaration in the trait, but not in the impl
}

fn main() {}
