// Under min_specialization, lifetimes must have no say in which impl applies.
#![feature(min_specialization)]

trait Cost {
    fn cost() {}
}
impl<T> Cost for T {
    default fn cost() {}
}
impl<T> Cost for Vec<T> { fn cost() {} }
impl Cost for &'static str { fn cost() {} } //~ ERROR cannot specialize on `'static` lifetime
impl<T: Eq> Cost for [T; 1] { fn cost() {} } //~ ERROR cannot specialize on trait `Eq`
//~^ ERROR cannot specialize on trait `PartialEq`
impl<T: 'static> Cost for [T; 2] { fn cost() {} } //~ ERROR cannot specialize on predicate
impl<T> Cost for (T, T) { fn cost() {} } //~ ERROR repeats parameter `T`
impl Cost for u8 {} //~ ERROR does not specialize any associated items

fn main() {}
