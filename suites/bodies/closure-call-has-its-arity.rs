// A closure is called with as many arguments as it takes.
//@ edition: 2021

fn f() {
    let add = |a: u8, b: u8| a + b;
    add(1);
    //~^ ERROR this function takes 2 arguments but 1 argument was supplied
}

fn main() {}
