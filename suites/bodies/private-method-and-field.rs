// Methods and fields are private to their module.
//@ edition: 2021

mod bank {
    pub struct Account { balance: u8 }
    impl Account { fn audit(&self) {} }
}
fn pry(account: bank::Account) {
    account.audit(); //~ ERROR method `audit` is private
    account.balance; //~ ERROR field `balance` of struct `Account` is private
}

fn main() {}
