// E0700: before the 2024 edition, an `impl Trait` may hold only the lifetimes that it names.
//@ edition: 2021

fn unnamed(x: &u8) -> impl Sized {
    x
    //~^ ERROR hidden type for `impl Sized` captures lifetime that does not appear in bounds
}

fn not_listed<'a, 'b>(x: &'a u8, y: &'b u8) -> impl Sized + use<'a> {
    (x, y)
    //~^ ERROR hidden type for `impl Sized` captures lifetime that does not appear in bounds
}

fn bounded<'a>(x: &'a u8) -> impl Sized + 'static {
    x
    //~^ ERROR lifetime may not live long enough
}

fn main() {}
