// A vtable has its supertraits' methods first, and a pointer for each supertrait but the first.

#![feature(rustc_attrs)]

trait Left {
    fn left(&self) {}
}
trait Right {
    fn right(&self) {}
}
trait Both: Left + Right {}

impl Left for u8 {}
impl Right for u8 {}
#[rustc_dump_vtable]
impl Both for u8 {}
//~^ ERROR vtable entries

fn main() {}
