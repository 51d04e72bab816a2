// A const argument of an unsized type is an error of its own, as an unsized constant is.
//@ edition: 2021

struct Text<const S: str>;
//~^ ERROR `str` is forbidden as the type of a const generic parameter

fn main() {
    let _ = Text::<true>;
    //~^ ERROR mismatched types
    //~| ERROR the size for values of type `str` cannot be known at compilation time
}
