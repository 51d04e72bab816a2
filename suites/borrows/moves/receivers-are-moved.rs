// A call, an operator, a `for` loop and `.await` each take their operand by value.
//@ edition: 2024

struct Token;

fn method(token: Option<Token>, name: Result<String, u8>) {
    token.unwrap();
    drop(token);
    //~^ ERROR use of moved value: `token`
    name.ok();
    drop(name);
    //~^ ERROR use of moved value: `name`
}

fn operator(name: String) -> String {
    let _longer = name + "s";
    name
    //~^ ERROR use of moved value: `name`
}

fn call(run: impl FnOnce(), boxed: Box<dyn FnOnce()>) {
    run();
    run();
    //~^ ERROR use of moved value: `run`
    boxed();
    boxed();
    //~^ ERROR use of moved value: `boxed`
}

fn iteration(names: Vec<String>) -> usize {
    for _ in names {}
    names.len()
    //~^ ERROR borrow of moved value: `names`
}

async fn awaited(work: impl Future) {
    work.await;
    work.await;
    //~^ ERROR use of moved value: `work`
}

fn tried(name: Option<String>) -> Option<String> {
    name?;
    name
    //~^ ERROR use of moved value: `name`
}

fn behind_a_reference(name: &Option<String>) -> String {
    name.unwrap()
    //~^ ERROR cannot move out of `*name` which is behind a shared reference
}

fn main() {}
