// A missing name is matched against the names in scope of the kind that is expected.

struct Account;
fn deposit() {}

fn f(_: Acount, _: int) {
//~^ ERROR cannot find type `Acount` in this scope
//~| ERROR cannot find type `int` in this scope
    let balance = 0;
    balanse; //~ ERROR cannot find value `balanse` in this scope
    depost(); //~ ERROR cannot find function `depost` in this scope
    total = 1; //~ ERROR cannot find value `total` in this scope
    let _ = True; //~ ERROR cannot find value `True` in this scope
}

fn main() {}
