// A closure moves what it captures by value, and may consume it only if it is called once.
//@ edition: 2024

fn repeat(_run: impl FnMut()) {}

fn captured(name: String) -> String {
    let _run = move || name.len();
    name
    //~^ ERROR use of moved value: `name`
}

fn captured_by_use(name: String) {
    let _first = || drop(name);
    let _second = || name.len();
    //~^ ERROR borrow of moved value: `name`
}

fn consumed(name: String) {
    let run = || drop(name);
    run();
    run();
    //~^ ERROR use of moved value: `run`
}

fn called_again() {
    let name = String::new();
    let pair = (vec![1], 2);
    repeat(|| drop(name));
    //~^ ERROR cannot move out of `name`, a captured variable in an `FnMut` closure
    repeat(move || {
        let _part = pair.0;
        //~^ ERROR cannot move out of `pair.0`, a captured variable in an `FnMut` closure
    });
}

fn in_a_block(name: String) {
    let _work = async move { name.len() };
    drop(name);
    //~^ ERROR use of moved value: `name`
}

fn main() {}
