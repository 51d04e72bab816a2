// A character that looks like punctuation is reported, and read as that punctuation.

fn main() {
    let _sum = 3 − 1；
    //~^ ERROR unknown start of token: \u{2212}
    //~| ERROR unknown start of token: \u{ff1b}
}
