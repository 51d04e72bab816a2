// Nothing moves out of borrowed content, a static, a slice or a type with a destructor.
//@ edition: 2024

struct Guard {
    name: String,
    count: u8,
}

impl Drop for Guard {
    fn drop(&mut self) {}
}

static NAME: String = String::new();
static PAIR: (String, u8) = (String::new(), 0);

fn borrowed(name: &String, pair: &mut (String, u8), names: Vec<String>) {
    let _a = *name;
    //~^ ERROR cannot move out of `*name` which is behind a shared reference
    drop(pair.0);
    //~^ ERROR cannot move out of `pair.0` which is behind a mutable reference
    let _c = names[0];
    //~^ ERROR cannot move out of index of `Vec<String>`
}

fn statics() {
    drop(NAME);
    //~^ ERROR cannot move out of static item `NAME`
    let _part = PAIR.0;
    //~^ ERROR cannot move out of `PAIR.0` as `PAIR` is a static item
}

fn sequences(names: &[String], array: [String; 2], at: usize) {
    drop(names[0]);
    //~^ ERROR cannot move out of type `[String]`, a non-copy slice
    let _one = array[at];
    //~^ ERROR cannot move out of type `[String; 2]`, a non-copy array
}

fn destructor(guard: Guard, other: Guard) -> Guard {
    let Guard { name: _name, .. } = guard;
    //~^ ERROR cannot move out of type `Guard`, which implements the `Drop` trait
    Guard { count: 1, ..other }
    //~^ ERROR cannot move out of type `Guard`, which implements the `Drop` trait
}

fn patterns(name: &Option<String>, pair: &(String, String)) {
    match *name {
    //~^ ERROR cannot move out of `name` as enum variant `Some` which is behind a shared reference
        Some(_text) => {}
        None => {}
    }
    let &(_left, _right) = pair;
    //~^ ERROR cannot move out of `pair.0` which is behind a shared reference
    let &(_left, ref _right) = pair;
    //~^ ERROR cannot move out of `pair.0` which is behind a shared reference
    let (left, right);
    (left, right) = *pair;
    //~^ ERROR cannot move out of `pair.0` which is behind a shared reference
}

fn guard(name: Option<String>) {
    match name {
        Some(text) if { drop(text); true } => {}
        //~^ ERROR cannot move out of `text` in pattern guard
        _ => {}
    }
}

fn cell(name: std::cell::RefCell<Option<String>>) {
    if let Some(_text) = *name.borrow() {}
    //~^ ERROR cannot move out of dereference of `Ref<'_, Option<String>>`
}

fn main() {}
