// Ten or more other impls are listed in order, eight of them by name.
//@ edition: 2021

trait Number {}
macro_rules! numbers {
    ($($ty:ty)*) => { $(impl Number for $ty {})* };
}
numbers!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize);

fn need<T: Number>() {}

fn main() {
    need::<f32>();
    //~^ ERROR the trait bound `f32: Number` is not satisfied
}
