// A move in a loop meets itself in the next round.
//@ edition: 2024

fn words(_text: String) -> std::vec::IntoIter<u8> {
    Vec::new().into_iter()
}

fn plain(text: String) {
    loop {
        drop(text);
    }
}

fn restarted(text: String) {
    while let Some(_word) = words(text).next() {}
}

fn result_is_kept(text: String) {
    for _ in 0..2 {
        let _all = words(text);
    }
}

fn jumps(texts: Vec<String>) {
    for text in texts {
        for round in 0..2 {
            if round == 0 {
                words(text);
                continue;
            }
        }
    }
}

fn let_else(text: String) {
    loop {
        let Some(_word) = words(text).next() else { break };
    }
}

fn iterated(items: &mut Vec<u8>) {
    loop {
        for _ in items {}
    }
}

fn main() {}
