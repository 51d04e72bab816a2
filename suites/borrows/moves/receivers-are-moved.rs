// A call, an operator, a `for` loop and `.await` each take their operand by value.
//@ edition: 2024

struct Token;

fn method(token: Option<Token>, name: Result<String, u8>) {
    token.unwrap();
    drop(token);
    name.ok();
    drop(name);
}

fn operator(name: String) -> String {
    let _longer = name + "s";
    name
}

fn call(run: impl FnOnce(), boxed: Box<dyn FnOnce()>) {
    run();
    run();
    boxed();
    boxed();
}

fn iteration(names: Vec<String>) -> usize {
    for _ in names {}
    names.len()
}

async fn awaited(work: impl Future) {
    work.await;
    work.await;
}

fn tried(name: Option<String>) -> Option<String> {
    name?;
    name
}

fn behind_a_reference(name: &Option<String>) -> String {
    name.unwrap()
}

fn main() {}
