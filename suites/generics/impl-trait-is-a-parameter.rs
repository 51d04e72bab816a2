// `impl Trait` in an argument is a type parameter that cannot be named.

fn show<T>(_: T, _: impl Copy) {}

fn main() {
    show::<u8>(1, true);
    show::<u8, bool>(1, true);
    //~^ ERROR function takes 1 generic argument but 2 generic arguments were supplied
}
