// `T: 'static` is never inferred from a field.

struct Forever<T>(&'static T);
//~^ ERROR the parameter type `T` may not live long enough

fn main() {}
