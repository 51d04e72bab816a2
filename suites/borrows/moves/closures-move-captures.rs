// A closure moves what it captures by value, and may consume it only if it is called once.
//@ edition: 2024

fn repeat(_run: impl FnMut()) {}

fn captured(name: String) -> String {
    let _run = move || name.len();
    name
}

fn captured_by_use(name: String) {
    let _first = || drop(name);
    let _second = || name.len();
}

fn consumed(name: String) {
    let run = || drop(name);
    run();
    run();
}

fn called_again() {
    let name = String::new();
    let pair = (vec![1], 2);
    repeat(|| drop(name));
    repeat(move || {
        let _part = pair.0;
    });
}

fn in_a_block(name: String) {
    let _work = async move { name.len() };
    drop(name);
}

fn main() {}
