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
    drop(pair.0);
    let _c = names[0];
}

fn statics() {
    drop(NAME);
    let _part = PAIR.0;
}

fn sequences(names: &[String], array: [String; 2], at: usize) {
    drop(names[0]);
    let _one = array[at];
}

fn destructor(guard: Guard, other: Guard) -> Guard {
    let Guard { name: _name, .. } = guard;
    Guard { count: 1, ..other }
}

fn patterns(name: &Option<String>, pair: &(String, String)) {
    match *name {
        Some(_text) => {}
        None => {}
    }
    let &(_left, _right) = pair;
    let &(_left, ref _right) = pair;
    let (left, right);
    (left, right) = *pair;
}

fn guard(name: Option<String>) {
    match name {
        Some(text) if { drop(text); true } => {}
        _ => {}
    }
}

fn cell(name: std::cell::RefCell<Option<String>>) {
    if let Some(_text) = *name.borrow() {}
}

fn main() {}
