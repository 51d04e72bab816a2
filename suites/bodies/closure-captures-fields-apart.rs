// From the 2021 edition a closure captures only the fields that it uses.
//@ edition: 2021
//@ check-pass

fn send(_: impl Send) {}

fn main() {
    let pair = (std::rc::Rc::new(1), 2);
    send(move || pair.1);
}
