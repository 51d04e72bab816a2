// `+=` needs `AddAssign`.
//@ edition: 2021

struct Count;
fn f(mut count: Count) {
    count += 1;
    //~^ ERROR binary assignment operation `+=` cannot be applied to type `Count`
}

fn main() {}
