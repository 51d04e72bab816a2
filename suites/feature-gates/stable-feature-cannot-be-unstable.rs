// An item cannot be unstable under the name of a feature of the language that is stable.
#![feature(staged_api)]
#![stable(feature = "base", since = "1.0.0")]
#[unstable(feature = "let_else", issue = "none")]
//~^ ERROR can't mark as unstable using an already stable feature
pub fn otherwise() {}

fn main() {}
