// Up to four other impls are shown in the source.
//@ edition: 2021

trait Small {}
impl Small for u8 {}
impl Small for i8 {}

fn need<T: Small>() {}

fn main() {
    need::<u64>();
    //~^ ERROR the trait bound `u64: Small` is not satisfied
}
