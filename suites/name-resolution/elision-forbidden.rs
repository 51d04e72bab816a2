// Bounds, associated types and impl headers must write their lifetimes.

struct View<'a>(&'a u8);
trait Source { type Item; }

impl View {} //~ ERROR implicit elided lifetime not allowed here
impl Source for u8 { type Item = &u8; } //~ ERROR missing lifetime in associated type
impl Source for &u16 { type Item = &u8; } //~ ERROR missing lifetime in associated type
impl<'a> Source for &'a u32 { type Item = &u8; } //~ ERROR missing lifetime in associated type
impl<T> Source for Vec<T> { type Item = &u8; } //~ ERROR missing lifetime in associated type
impl Iterator for View<'_> { type Item = &u8; fn next(&mut self) -> Option<Self::Item> { None } }
//~^ ERROR associated type `Iterator::Item` is declared without lifetime
fn bound<T>() where &T: Sized, T: Into<View<'_>> {}
//~^ ERROR `&` without an explicit lifetime name cannot be used here
//~| ERROR `'_` cannot be used here

fn main() {}
