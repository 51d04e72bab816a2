// A reference coerces through any number of `Deref` impls, and a `&mut` to a `&`.
//@ edition: 2021
//@ check-pass

fn length(text: &str) -> usize { text.len() }

fn main() {
    let mut shared = std::rc::Rc::new(Box::new(String::new()));
    length(&shared);
    length(&mut shared);
}
