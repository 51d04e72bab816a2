// An operator on a type without its trait suggests the derive or the bound.
//@ edition: 2021

struct Plain;
fn sum<T>(a: T, b: T) -> T { a + b } //~ ERROR cannot add `T` to `T`

fn main() {
    Plain == Plain; //~ ERROR binary operation `==` cannot be applied to type `Plain`
}
