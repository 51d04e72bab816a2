// A struct literal names a struct, a qualified path an item of its trait, and a visibility a module.
//@ edition: 2021

mod m {}
trait T {}
fn f() {
    m { x: 1 };
    //~^ ERROR expected struct, variant or union type, found module `m`
}

fn g(_: <u8 as T>::Absent) {}
//~^ ERROR cannot find associated type `Absent` in trait `T`
pub(in crate::nowhere) struct S;
//~^ ERROR cannot find `nowhere` in `crate`

fn main() {}
