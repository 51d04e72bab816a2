// `T::Name` looks among the bounds of `T`.

fn missing<T>(_: T::Missing) {}
//~^ ERROR associated type `Missing` not found for `T`

fn main() {}
