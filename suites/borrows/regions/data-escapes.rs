// E0521: a reference leaves the function or closure in which alone it is valid.

fn keep(_: &'static str) {}

fn through_a_call(name: &str) {
    keep(name);
    //~^ ERROR borrowed data escapes outside of function
}

fn each(_: impl FnMut(&u8)) {}

fn through_a_capture() {
    let mut last = None;
    each(|item| last = Some(item));
    //~^ ERROR borrowed data escapes outside of closure
}

fn main() {}
