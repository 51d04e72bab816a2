// A borrow of a local cannot be returned, nor be taken away by a closure.
//@ edition: 2024

fn variable<'a>() -> &'a u8 {
    let count = 1;
    &count
}

fn parameter<'a>(name: String) -> &'a str {
    name.as_str()
}

fn temporary<'a>() -> std::str::Chars<'a> {
    String::new().chars()
}

fn borrowed<'a>(name: String) -> std::borrow::Cow<'a, str> {
    String::from_utf8_lossy(name.as_bytes())
}

fn closure(count: u8) -> impl Fn() -> u8 {
    || count
}

fn future(count: u8) -> impl Future<Output = u8> {
    async { count }
}

fn thread(count: u8) {
    std::thread::spawn(|| count);
}

fn scoped() {
    let run;
    {
        let count = 1;
        run = || count;
    }
    run();
}

fn main() {}
