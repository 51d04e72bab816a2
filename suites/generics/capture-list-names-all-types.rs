// `use<..>` lists every type parameter in scope.

fn hide<T>(_: T) -> impl Sized + use<> {}
//~^ ERROR `impl Trait` must mention all type parameters in scope in `use<...>`

fn main() {}
