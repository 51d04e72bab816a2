// An operator that exists for references of the other mutability says so.
//@ edition: 2021

struct Meters;
impl std::ops::Add<&Meters> for &Meters { type Output = (); fn add(self, _: &Meters) {} }
fn sum(a: &mut Meters, b: &mut Meters) { a + b; }
//~^ ERROR cannot add `&mut Meters` to `&mut Meters`

fn main() {}
