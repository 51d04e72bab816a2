// A moved value cannot be used, borrowed or moved again, but can be given a new value.
//@ edition: 2024

fn used(name: String) -> (String, String) {
    (name, name)
    //~^ ERROR use of moved value: `name`
}

fn borrowed(mut name: String) -> usize {
    drop(name);
    let length = name.len();
    //~^ ERROR borrow of moved value: `name`
    name = String::new();
    length + name.len()
}

fn maybe_set_anew(mut name: String, again: bool) -> String {
    drop(name);
    if again {
        name = String::new();
    }
    name
    //~^ ERROR use of moved value: `name`
}

fn through_a_coercion(name: String) {
    let _kept = name;
    let _text: &str = &name;
    //~^ ERROR borrow of moved value: `name`
}

fn main() {}
