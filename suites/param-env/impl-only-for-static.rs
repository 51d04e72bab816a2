// An impl for a `'static` type does not cover a shorter lifetime.

trait Shape {}
impl Shape for &'static u8 {}

struct Canvas<T: Shape>(T);
struct Borrowed<'a>(Canvas<&'a u8>);
//~^ ERROR incompatible lifetime on type

fn main() {}
