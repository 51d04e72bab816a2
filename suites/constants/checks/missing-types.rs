// A constant needs a type. An impl's is suggested from the trait; a macro may leave one out more than once.

trait Limit { const MAX: u8; }
impl Limit for () { const MAX = 9; } //~ ERROR missing type for `const` item

macro_rules! numbered {
    ($($module:ident)*) => { $(mod $module { const N = 1; })* };
    //~^ ERROR missing type for `const` item
    //~| ERROR missing type for item
}
numbered!(first second);

fn main() {}
