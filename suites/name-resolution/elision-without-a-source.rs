// A return type cannot elide a lifetime when the parameters have none, or several.

struct View<'a>(&'a u8);

fn none() -> &str { loop {} } //~ ERROR missing lifetime specifier
fn owned(_: u8, _: u8) -> &[u8] { loop {} } //~ ERROR missing lifetime specifier
fn two(a: &u8, b: View) -> View { loop {} } //~ ERROR missing lifetime specifier
fn named<'a>(a: &'a u8, b: &'a u8) -> &u8 { loop {} } //~ ERROR missing lifetime specifier
struct Field(&u8, View);
//~^ ERROR missing lifetime specifier
//~| ERROR missing lifetime specifier

fn main() {}
