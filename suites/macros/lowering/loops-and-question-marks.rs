// `for`, `while` and `?` work through `IntoIterator`, `Iterator` and `Try`.
//@ check-pass

fn sum(texts: &[&str]) -> Option<u32> {
    let mut total = 0;
    'texts: for text in &texts[1..] {
        while let Some(digit) = text.chars().next() {
            if (0..=9).contains(&total) { continue 'texts }
            total += digit.to_digit(10)?;
        }
    }
    Some(total)
}

fn main() {}
