// A move in a loop meets itself in the next round.
//@ edition: 2024

fn words(_text: String) -> std::vec::IntoIter<u8> {
    Vec::new().into_iter()
}

fn plain(text: String) {
    loop {
        drop(text);
        //~^ ERROR use of moved value: `text`
    }
}

fn restarted(text: String) {
    while let Some(_word) = words(text).next() {}
    //~^ ERROR use of moved value: `text`
}

fn result_is_kept(text: String) {
    for _ in 0..2 {
        let _all = words(text);
        //~^ ERROR use of moved value: `text`
    }
}

fn jumps(texts: Vec<String>) {
    for text in texts {
        for round in 0..2 {
            if round == 0 {
                words(text);
                //~^ ERROR use of moved value: `text`
                continue;
            }
        }
    }
}

fn let_else(text: String) {
    loop {
        let Some(_word) = words(text).next() else { break };
        //~^ ERROR use of moved value: `text`
    }
}

fn iterated(items: &mut Vec<u8>) {
    loop {
        for _ in items {}
        //~^ ERROR use of moved value: `items`
    }
}

fn main() {}
