// Every return of a function gives its `impl Trait` the same type.
//@ edition: 2021

fn pick(early: bool) -> impl Copy {
    if early {
        return 1u8;
    }
    'x' //~ ERROR mismatched types
}

fn main() {}
