// A default impl only supplies items: some other impl must complete it.
#![allow(incomplete_features)]
#![feature(specialization)]

trait Greet {
    fn name() -> &'static str;
    fn greet();
}
default impl<T> Greet for T {
    fn greet() { println!("{}", T::name()) }
}
impl Greet for u8 {} //~ ERROR missing: `name`

fn main() {
    <u16 as Greet>::greet(); //~ ERROR `u16: Greet` is not satisfied
}
