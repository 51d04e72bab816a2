// A borrowed place cannot be moved or assigned, nor read if the borrow is mutable.
//@ edition: 2024

fn read(mut count: u8) {
    let borrowed = &mut count;
    let copy = count;
    *borrowed = copy;
}

fn moved(name: String) -> usize {
    let text = name.as_str();
    drop(name);
    text.len()
}

fn assigned(mut name: String) -> usize {
    let text: &str = &name;
    name = String::new();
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
        Some(_) if choice.take().is_some() => {}
        Some(_) => {}
    }
}

fn index<'a>(mut rows: &'a [&'a [u8]], other: &'a [&'a [u8]]) -> u8 {
    rows[0][{ rows = other; 0 }]
}

fn main() {}
