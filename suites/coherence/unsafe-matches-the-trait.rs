// An impl is unsafe exactly when its trait is.
unsafe trait Risky {}
trait Plain {}
impl Risky for u8 {} //~ ERROR requires an `unsafe impl`
unsafe impl Plain for u8 {} //~ ERROR is not unsafe
fn main() {}
