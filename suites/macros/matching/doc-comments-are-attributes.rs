// A doc comment in a call is matched as the attribute that it stands for.
//@ check-pass

macro_rules! text {
    (#[doc = $text:literal]) => { const TEXT: &str = $text; };
}

text! {
    /// A "quoted" word.
}

fn main() {}
