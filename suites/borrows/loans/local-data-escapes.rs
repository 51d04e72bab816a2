// A borrow of a local cannot be returned, nor be taken away by a closure.
//@ edition: 2024

fn variable<'a>() -> &'a u8 {
    let count = 1;
    &count
    //~^ ERROR cannot return reference to local variable `count`
}

fn parameter<'a>(name: String) -> &'a str {
    name.as_str()
    //~^ ERROR cannot return value referencing function parameter `name`
}

fn temporary<'a>() -> std::str::Chars<'a> {
    String::new().chars()
    //~^ ERROR cannot return value referencing temporary value
}

fn borrowed<'a>(name: String) -> std::borrow::Cow<'a, str> {
    String::from_utf8_lossy(name.as_bytes())
    //~^ ERROR cannot return value referencing function parameter `name`
}

fn closure(count: u8) -> impl Fn() -> u8 {
    || count
    //~^ ERROR closure may outlive the current function, but it borrows `count`, which is owned by the current function
}

fn future(count: u8) -> impl Future<Output = u8> {
    async { count }
    //~^ ERROR async block may outlive the current function, but it borrows `count`, which is owned by the current function
}

fn thread(count: u8) {
    std::thread::spawn(|| count);
    //~^ ERROR closure may outlive the current function, but it borrows `count`, which is owned by the current function
}

fn scoped() {
    let run;
    {
        let count = 1;
        run = || count;
        //~^ ERROR `count` does not live long enough
    }
    run();
}

fn main() {}
