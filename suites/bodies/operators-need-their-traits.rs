// `!`, `*` and indexing need their traits.
//@ edition: 2021

struct S;
fn f(s: S) {
    !"text";
    //~^ ERROR cannot apply unary operator `!` to type `&'static str`
    *1u8;
    //~^ ERROR type `u8` cannot be dereferenced
    s[0];
    //~^ ERROR cannot index into a value of type `S`
}

fn main() {}
