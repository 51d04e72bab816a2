// A const parameter is an integer, a `bool` or a `char`.

struct Allowed<const N: i8, const B: bool, const C: char>;
struct Float<const F: f32>;
//~^ ERROR `f32` is forbidden as the type of a const generic parameter

fn main() {}
