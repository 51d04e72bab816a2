// A borrowed place cannot be moved or assigned, nor read if the borrow is mutable.
//@ edition: 2024

fn read(mut count: u8) {
    let borrowed = &mut count;
    let copy = count;
    //~^ ERROR cannot use `count` because it was mutably borrowed
    *borrowed = copy;
}

fn moved(name: String) -> usize {
    let text = name.as_str();
    drop(name);
    //~^ ERROR cannot move out of `name` because it is borrowed
    text.len()
}

fn assigned(mut name: String) -> usize {
    let text: &str = &name;
    name = String::new();
    //~^ ERROR cannot assign to `name` because it is borrowed
    text.len()
}

fn overwritten_reference<'a>(mut list: &'a mut (u8, u8), other: &'a mut (u8, u8)) {
    let first = &mut list.0;
    list = other;
    list.0 = *first;
}

fn guard(mut choice: Option<u8>) {
    match choice {
        None => {}
        Some(_) if { choice = None; false } => {}
        //~^ ERROR cannot assign `choice` in match guard
        Some(_) if choice.take().is_some() => {}
        //~^ ERROR cannot mutably borrow `choice` in match guard
        Some(_) => {}
    }
}

fn index<'a>(mut rows: &'a [&'a [u8]], other: &'a [&'a [u8]]) -> u8 {
    rows[0][{ rows = other; 0 }]
    //~^ ERROR cannot assign `rows` in indexing expression
}

fn main() {}
