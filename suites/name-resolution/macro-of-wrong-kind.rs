// A macro is used in the way that its kind allows.

#[derive(Clonee)]
//~^ ERROR cannot find derive macro `Clonee` in this scope
//~| ERROR cannot find derive macro `Clonee` in this scope
struct Typo;

#[vec] //~ ERROR cannot find attribute `vec` in this scope
struct NotAnAttribute;

fn main() {
    Debug!(); //~ ERROR cannot find macro `Debug` in this scope
    std::mem::drop!(); //~ ERROR cannot find `drop` in `mem`
}
