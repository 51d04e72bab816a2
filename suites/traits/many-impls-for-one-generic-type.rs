// Among many impls for one generic type, those that are alike but for lifetimes still conflict, as does an open one.
//@ edition: 2021

trait Size {}
struct Cell<T>(T);

macro_rules! sizes {
    ($($n:literal)*) => { $(impl Size for Cell<[u8; $n]> {})* };
}
sizes!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32 33 34 35);

impl<T> Size for Cell<Option<T>> {}
impl Size for Cell<Option<u8>> {}
//~^ ERROR conflicting implementations of trait `Size` for type `Cell<Option<u8>>`
impl<'a> Size for Cell<&'a u8> {}
impl Size for Cell<&'static u8> {}
//~^ ERROR conflicting implementations of trait `Size` for type `Cell<&u8>`

fn needs<T: Size>() {}

fn main() {
    needs::<Cell<[u8; 35]>>();
    needs::<Cell<Option<char>>>();
}
