// A derive requires its trait of each field, and the error points at the field.

struct Plain;

#[derive(Clone)]
struct Holder {
    inner: Plain, //~ ERROR the trait bound `Plain: Clone` is not satisfied
}

fn main() {}
