// An unknown type is asked for where it is cheapest to write.
//@ edition: 2021

struct Stack<T>(Option<T>);

fn empty<T>() -> Stack<T> {
    Stack(None)
}

fn main() {
    let stack = empty();
    //~^ ERROR type annotations needed for `Stack<_>`
}
