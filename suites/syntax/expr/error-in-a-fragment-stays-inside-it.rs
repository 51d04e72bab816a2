// Recovery from an error in a macro's fragment does not consume the tokens after it.

macro_rules! define { ($value:expr) => { const UNIT: () = $value; } }
define!((while true)); //~ ERROR expected `{`, found `)`
//~^ ERROR expected `{`, found `)`
fn main() {}
