// The type of `self` is `Self`, or a pointer that leads to it.

struct Shape;

impl Shape {
    fn boxed(self: Box<Self>) {}
    fn unrelated(self: &u8) {}
    //~^ ERROR invalid `self` parameter type: `&u8`
}

fn main() {}
